package io.aligateway.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    private static Instant since(String text) {
        return new Request(Map.of("since", text, "zone", "America/Phoenix")).since();
    }

    @ParameterizedTest
    @CsvSource({
        "2026-05-14T13:07:00Z,2026-05-14T13:07:00Z",
        "2026-05-14T13:07+02:00,2026-05-14T11:07:00Z",
        "2026-05-14T13:07 02:00,2026-05-14T11:07:00Z",
        "2026-05-14 13:07:22,2026-05-14T20:07:22Z",
        "2026-05-14,2026-05-14T07:00:00Z"
    })
    void aTimeIsTakenAsPeopleWriteIt(String typed, Instant meant) {
        assertThat(since(typed)).isEqualTo(meant);
    }

    @Test
    void bothEndsOfASpanCountBackFromOneMoment() {
        Request asked = new Request(Map.of("since", "2d", "until", "90m"));

        assertThat(Duration.between(asked.since(), asked.until()))
                .isEqualTo(Duration.ofDays(2).minusMinutes(90));
    }

    @ParameterizedTest
    @ValueSource(strings = {"yesterday", "1", "-1h", "2026-02-30", "05/14/2026"})
    void anythingElseIsRefusedWithTheFormsThatAreTaken(String typed) {
        assertThatThrownBy(() -> since(typed)).hasMessageContaining("'since' must be a time such as");
    }
}
