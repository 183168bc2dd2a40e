package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PauseTest extends RunningConsole {
    private static final String HOOK = "sinks: [{name: hook, to: WEBHOOK}]\n";

    @Test
    @Tag("long")
    void aPausedSinkGetsNothingAcrossARestartAReloadAndARenamingAndThenEverything() throws Exception {
        webhook.start();
        serve(HOOK);
        assertThat(act("/api/parts/sink/hook/pause", "").body())
                .contains("\"state\":\"stopped\"", "\"pausedBy\":\"script\"");
        send(Screens.call(1));
        restart();
        send(Screens.call(2));
        assertThat(reload(HOOK.replace("WEBHOOK", "WEBHOOK, maxAge: 1h")).status())
                .isZero();
        assertThat(reload(HOOK.replace("name: hook", "name: map")).status()).isZero();
        database().expect("SELECT count(*) FROM ali_message", "2");
        Waiting.steadily().until(webhook.attempts::isEmpty);
        assertThat(ali("status").text())
                .contains("The sink map is getting nothing, and 2 messages wait: it was paused by script.");
        assertThat(ali("pause sink map").text()).startsWith("sink map was paused already");

        assertThat(ali("resume sink map").text()).startsWith("sink map is resumed.");
        webhook.expect("callbackNumber", "5205550001", "5205550002");
        restart();
        send(Screens.call(3));
        webhook.expect("callbackNumber", "5205550001", "5205550002", "5205550003");
        assertThat(audited("pause")).containsExactly("script: sink hook");
        assertThat(audited("resume")).singleElement().asString().matches("command line .*: sink map");
    }

    @Test
    void aPausedFeedKeepsItsLinkAndLosesNoCall() throws Exception {
        webhook.start();
        serve(HOOK);
        try (Loopback host = new Loopback(port)) {
            assertThat(ali("pause feed cpe").text()).contains("are stored, but not passed on");
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
            Waiting.steadily().until(webhook.attempts::isEmpty);
            ali("resume feed cpe");
            assertThat(host.exchange(Screens.call(2))).isEqualTo(Loopback.ACK);
        }
        webhook.expect("callbackNumber", "5205550001", "5205550002");
    }

    @Test
    @Tag("long")
    void aPausedCarriersFileAndAPausedDatabasesCallsWait() throws Exception {
        serve("");
        assertThat(ali("pause carrier sample").status() + ali("pause database").status())
                .isZero();
        drop("a.dat", NenaFiles.inserts(3));
        send(Screens.call(1));
        Waiting.steadily()
                .until(() -> Files.exists(folder.resolve("sample/in/a.dat"))
                        && database().rows("SELECT count(*) FROM ali_message").equals(List.of("0")));

        ali("resume carrier sample");
        ali("resume database");
        assertThat(report("a.dat").path("applied").asInt()).isEqualTo(3);
        database().expect("SELECT count(*) FROM ali_message", "1");
    }

    @Test
    @Tag("long")
    void aPausedServiceAndPausedRoutesStayClosedAfterARestartAndATakenPortKeepsThemPaused() throws Exception {
        int bids = Loopback.freePort();
        int own = Loopback.freePort();
        Files.writeString(Files.createDirectory(folder.resolve("routes")).resolve("my own.yaml"), """
                - route: {id: own, from: {uri: "ali-tcp://127.0.0.1:%d?checkByte=true&ack=true", steps: [{setHeader: {name: a, constant: b}}]}}
                """.formatted(own));
        serve("aliService: {from: \"ali-tcp://127.0.0.1:%d\", layout: oregon}\n".formatted(bids));
        ali("pause service ali");
        assertThat(act("/api/parts/routes/my%20own.yaml/pause", "").statusCode())
                .isEqualTo(200);
        for (int start = 0; start < 2; start++) {
            assertThat(List.of(bids, own))
                    .allSatisfy(closed ->
                            assertThatThrownBy(() -> new Loopback(closed)).isInstanceOf(ConnectException.class));
            restart();
        }

        try (ServerSocket taken = Loopback.listen(bids)) {
            Run refused = ali("resume service ali");
            assertThat(refused.status()).isOne();
            assertThat(refused.err()).contains("service ali stays paused", "" + taken.getLocalPort());
        }
        assertThat(json("/api/parts/service/ali").has("pausedBy")).isTrue();
        assertThat(ali("resume service ali").status()).isZero();
        assertThat(act("/api/parts/routes/my%20own.yaml/resume", "").body()).contains("\"state\":\"up\"");
        assertThat(Run.of("bid", "4805550001", "--connect", "127.0.0.1:" + bids).text())
                .containsIgnoringCase("found");
        try (Loopback host = new Loopback(own)) {
            assertThat(host.exchange(Screens.call(1))).isEqualTo(Loopback.ACK);
        }
        assertThat(ali("pause gateway journal").err()).contains("cannot be paused");
        assertThat(ali("pause sink cad").err()).contains("the gateway has no sink 'cad'");
    }

    @Test
    @Tag("long")
    void whatWaitsBehindAPauseIsShownAndAReportSaysThatItIsShort() throws Exception {
        serve("");
        ali("pause database");
        ali("pause carrier sample");
        send(Screens.call(1), Screens.call(2));
        drop("waits.dat", NenaFiles.file(NenaFiles.FULL));

        Waiting.patiently().until(() -> ali("report --csv summary").err().contains("not in the database yet (2)"));
        assertThat(ali("calls").err()).contains("Calls may be missing");
        assertThat(json("/api/report").path("notes").toString()).contains("Calls may be missing");
        assertThat(json("/api/parts/carrier/sample").path("backlog").asInt()).isEqualTo(1);

        ali("resume database");
        Waiting.patiently().until(() -> !json("/api/calls").has("notes"));
        assertThat(json("/api/calls?feed=cep&class=wirless").path("notes").toString())
                .contains("no feed 'cep'; it has cpe", "'wirless' is no built-in class");
        assertThat(json("/api/audit?action=paws").path("notes").toString()).contains("The audit has", "pause");
    }
}
