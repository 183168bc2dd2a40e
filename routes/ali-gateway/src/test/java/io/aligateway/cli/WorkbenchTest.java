package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.screen.Layouts;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class WorkbenchTest extends RunningConsole {

    @Test
    void aRejectedFrameIsShownFieldByFieldWithTheCountOfTheFeedsFramesThatFit() throws Exception {
        serve("");
        send(Screens.call(1), Screens.HEARTBEAT, Screens.call(2), Screens.OREGON);
        journal().expect("SELECT code FROM error", "layout-mismatch");

        JsonNode old = attempt(
                "error", 1, "yaml", json("/api/layouts").at("/items/0/yaml").asText());
        JsonNode mended = attempt("error", 1, "yaml", Layouts.source("oregon"));

        assertThat(old.at("/screen/fault/line").asInt()).isEqualTo(1);
        assertThat(counts(old, "sample") + ", " + counts(old, "recent")).isEqualTo("0 of 1, 2 of 3");
        assertThat(counts(mended, "sample") + ", " + counts(mended, "recent")).isEqualTo("1 of 1, 1 of 3");
        assertThat(mended.at("/screen/spans/0").toString())
                .isEqualTo("{\"field\":\"number\",\"line\":1,\"first\":1,\"last\":12,\"value\":\"5415550172\"}");
        assertThat(audited("try-layout")).containsExactly("script: error 1");
        assertThat(json("/api/parts/feed/cpe").path("layout").asText()).isEqualTo("centurylink-30w");
    }

    @Test
    void plainTextThatTheFeedTookForNoiseCanBeDraftedFrom() throws Exception {
        serve("");
        try (Loopback cpe = new Loopback(port)) {
            cpe.send(VestaRecords.WITH_ROW_ENDS.stream(40)).finish();
        }

        JsonNode draft = new ObjectMapper()
                .readTree(act("/api/layouts/draft", "{\"feed\": \"cpe\"}").body());

        assertThat(draft.path("yaml").asText()).contains("callRecords:", "geo.latitude");
        assertThat(counts(attempt("feed", "cpe", "yaml", Files.readString(VestaRecords.LAYOUT)), "recent"))
                .isEqualTo("20 of 20");
        assertThat(audited("draft-layout")).containsExactly("script: feed cpe");
    }

    @Test
    void aFaultyLayoutGivesItsLineAndABadRequestItsCause() throws Exception {
        serve("");
        String sample = Base64.getEncoder().encodeToString(Screens.bytes(Screens.OREGON));

        assertThat(attempt("sample", sample, "yaml", "name: x\nlines:\n  - items: [{field: stret, at: 1}]\n")
                        .path("fault")
                        .toString())
                .contains("\"line\":3", "unknown field 'stret'");
        assertThat(attempt("sample", sample, "yaml", "name: x\n\tlines: [")
                        .at("/fault/line")
                        .asInt())
                .isEqualTo(2);
        assertThat(attempt("sample", "not Base64!", "yaml", "").path("message").asText())
                .contains("Base64");
        assertThat(attempt("sample", "A".repeat(800_000), "yaml", "")
                        .path("message")
                        .asText())
                .contains("512 KiB");
        assertThat(attempt("feed", "other", "yaml", "").path("message").asText())
                .contains("no feed 'other'");
        assertThat(attempt("error", 7, "yaml", "").path("message").asText()).contains("no error 7");
        assertThat(act("/api/layouts/draft", "{\"feed\": \"cpe\"}").statusCode())
                .isEqualTo(400);
    }

    private JsonNode attempt(Object... keysAndValues) throws IOException, InterruptedException {
        return new ObjectMapper()
                .readTree(act("/api/layouts/try", Trees.write(Trees.of(keysAndValues)))
                        .body());
    }

    private static String counts(JsonNode answer, String of) {
        return answer.at("/" + of + "/fitting") + " of " + answer.at("/" + of + "/screens");
    }
}
