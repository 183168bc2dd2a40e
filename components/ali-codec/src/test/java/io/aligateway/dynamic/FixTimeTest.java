package io.aligateway.dynamic;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixTimeTest {

    @ParameterizedTest
    @CsvSource({
        "2026-05-14,13:07:00,2026-05-14T13:07:05Z,2026-05-14T13:07:00Z",
        "2026-05-14,00:00:12,2026-05-15T00:00:15Z,2026-05-15T00:00:12Z",
        "2026-05-15,23:59:50,2026-05-15T00:00:15Z,2026-05-14T23:59:50Z",
        "2026-05-14,16:30:00,2026-05-15T05:30:00Z,2026-05-14T16:30:00Z",
        ",23:59:50,2026-05-15T00:00:15Z,2026-05-14T23:59:50Z"
    })
    void aFixIsOfTheCallsDayUnlessMidnightLiesBetween(LocalDate date, LocalTime time, Instant now, Instant fixed) {
        assertThat(new FixTime(date, time).near(now)).isEqualTo(fixed);
    }
}
