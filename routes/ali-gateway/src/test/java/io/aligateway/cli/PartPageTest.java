package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import org.junit.jupiter.api.Test;

class PartPageTest extends RunningConsole {
    @Test
    void aLinksPageHasItsPeersCountersPastErrorsAndBytesInBothDirections() throws Exception {
        serve("");
        try (Loopback host = new Loopback(port)) {
            host.exchange(Screens.HEARTBEAT);
            host.exchange(Screens.OREGON);
            host.send("\u00FE\u0000plain");
            JsonNode part = Waiting.patiently()
                    .until(
                            () -> json("/api/parts/feed/cpe"),
                            now -> now.path("errors").toString().contains("layout-mismatch")
                                    && now.at("/states/0/state").asText().equals("up"));
            assertThat(part.path("address").asText()).startsWith("ali-tcp://127.0.0.1:" + port);
            assertThat(part.path("layout").asText()).isEqualTo("centurylink-30w");
            assertThat(part.path("peers")).singleElement().asString().contains("127.0.0.1:");
            assertThat(part.at("/counters/frames").asInt() + "/"
                            + part.at("/counters/heartbeats").asInt())
                    .isEqualTo("2/1");
            assertThat(part.path("states").findValuesAsText("state"))
                    .startsWith("up")
                    .endsWith("down");

            JsonNode bursts = Waiting.patiently()
                    .until(
                            () -> json("/api/parts/feed/cpe/bytes").path("items"),
                            items -> items.toString().contains("plain"));
            assertThat(bursts.findValuesAsText("direction")).containsSubsequence("in", "out", "in", "out", "in");
            assertThat(String.join("", bursts.findValuesAsText("text")))
                    .startsWith("<STX>H<ETX>K<ACK><STX>112<CR>541-555-0172")
                    .endsWith("<ACK><xFE><NUL>plain");
            assertThat(ali("status feed cpe --bytes").text())
                    .contains("   02  48  03  4B\n  STX   H ETX   K\n", "sent to 127.0.0.1");
            assertThat(ali("status feed cpe").text()).contains("centurylink-30w", "layout-mismatch", "Noise bytes");
        }
        assertThat(audited("view-bytes")).hasSize(2).startsWith("script: feed cpe");
        assertThat(get("/api/parts/carrier/sample/bytes", ADMIN).body()).contains("has no link");
    }

    @Test
    void everyPartHasAPageAndNoneShowsASecret() throws Exception {
        int away = Loopback.freePort();
        carrier = "{name: sample, poll: \"sftp://us@127.0.0.1:%d/in?password=hush-1\"}".formatted(away);
        serve("""
                sinks:
                  - {name: hook, to: "http://us:hush-2@127.0.0.1:%d/services/hush3hush3hush3hush3?code=hush-4", headers: {X-Key: hush-5}}
                alarms:
                  to: ["smtp://us@example.org:hush@6@127.0.0.1:%<d?to=oncall@example.org", "http://127.0.0.1:%<d/hush7hush7hush7hush7?x=hush-8"]
                """.formatted(away));

        StringBuilder pages = new StringBuilder();
        for (JsonNode part : json("/api/overview").path("parts")) {
            pages.append(json("/api/parts/" + part.path("role").asText() + "/"
                    + part.path("name").asText()));
        }
        assertThat(pages)
                .contains("/services/xxxxxx?code=xxxxxx", "oncall@example.org by smtp://127.0.0.1", "sftp://us@")
                .doesNotContain("hush");
    }
}
