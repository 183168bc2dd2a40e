package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.model.AliRecord;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ResendTest extends RunningConsole {
    private static final String HOOK = "sinks: [{name: hook, to: WEBHOOK, maxAge: 1h}]\n";

    private void sendAndStore(int calls) throws IOException {
        send(IntStream.rangeClosed(1, calls).mapToObj(Screens::call).toArray(String[]::new));
        database().expect("SELECT count(*) FROM ali_message", "" + calls);
    }

    private void expectLines(int... lines) {
        webhook.expect(
                "callbackNumber",
                IntStream.of(lines).mapToObj("520555%04d"::formatted).toArray(String[]::new));
    }

    private JsonNode awaitBlocker() {
        return Waiting.patiently()
                .until(() -> json("/api/parts/sink/hook"), part -> part.has("blockedBy"))
                .path("blockedBy");
    }

    @Test
    void aNewSinkIsFilledWithThePastWhateverItsMaxAgeOnceTheCountIsConfirmed() throws Exception {
        webhook.start();
        serve("");
        sendAndStore(3);
        journal()
                .execute(
                        "UPDATE event SET received_at = '2020-01-0' || (json ->> 'callbackNumber' % 10) || 'T12:00:00.000Z' WHERE kind = 'ali'");
        reload(HOOK);

        assertThat(ali("resend --sink hook --since 2020-01-01T00:00Z --until 2020-01-03T12:00Z --check")
                        .text())
                .startsWith("2 messages")
                .contains("Nothing is resent");
        Run declined = Run.onATerminal(
                "resend",
                "--sink",
                "hook",
                "--since",
                "2019-01-01",
                "--config",
                folder.resolve("gateway.yaml").toString());
        assertThat(declined.text() + declined.err())
                .contains(
                        "3 messages",
                        "The journal has nothing from before 2020-01-0",
                        "Resend them?",
                        "Nothing is resent");
        assertThat(audited("resend")).isEmpty();

        assertThat(ali("resend --sink hook --since 2020-01-02T00:00Z").text()).contains("Resending 2");
        expectLines(2, 3);
        assertThat(webhook.attempts)
                .map(attempt -> attempt.split(" ")[2])
                .isEqualTo(
                        database()
                                .rows(
                                        "SELECT id FROM ali_message WHERE callback_number > '5205550001' ORDER BY callback_number"));
        assertThat(audited("resend"))
                .singleElement()
                .asString()
                .contains("sink hook: 2 messages from 2020-01-02T00:00:00.000Z");
        journal()
                .expect(
                        "SELECT count(*), (SELECT count(*) FROM resend) FROM delivery WHERE outcome = 'delivered'",
                        "2|0");
    }

    @Test
    void oneCallIsResentWithItsRebidsAndNoOtherScreen() throws Exception {
        webhook.start();
        serve(HOOK);
        send(Screens.call(1), Screens.call(2), Screens.call(1).replace("21:42", "21:43"));
        expectLines(1, 2, 1);
        journal().expect("SELECT count(*) FROM delivery", "3");

        String rebid = String.valueOf(Trees.read(webhook.taken.get(2)).get("id"));
        assertThat(act("/api/parts/sink/hook/resend", "{\"call\": \"" + rebid + "\"}")
                        .body())
                .contains("\"count\":2");
        expectLines(1, 2, 1, 1, 1);
        assertThat(webhook.taken.subList(3, 5)).containsExactly(webhook.taken.get(0), webhook.taken.get(2));
        assertThat(act("/api/parts/sink/hook/resend?call=x", "").statusCode()).isEqualTo(404);
        assertThat(List.of(
                        "{}", "{\"since\": \"1h\", \"untill\": \"5m\"}", "{\"since\": \"1h\", \"until\": \"2h\"}", "["))
                .allSatisfy(body -> assertThat(
                                act("/api/parts/sink/hook/resend", body).statusCode())
                        .isEqualTo(400));
    }

    @Test
    void aLiveCallOvertakesAResendWhichGoesOnAfterARestart() throws Exception {
        webhook.start();
        serve("");
        sendAndStore(4);
        reload(HOOK);
        ali("pause sink hook");
        assertThat(act("/api/parts/sink/hook/resend?since=1h", "").body())
                .contains("\"count\":4", "waits until it is up");
        restart();
        assertThat(ali("status sink hook").text()).contains("0 of 4, for script");

        webhook.answering.acquire();
        ali("resume sink hook");
        Waiting.patiently().until(webhook.answering::hasQueuedThreads);
        send(Screens.call(9));
        database().expect("SELECT count(*) FROM ali_message", "5");
        webhook.answering.release();
        expectLines(1, 9, 2, 3, 4);
    }

    @Test
    @Tag("long")
    void aResentMessageThatKeepsFailingHoldsUpNoLiveCallAndCanBeSkippedOrCancelled() throws Exception {
        serve("");
        sendAndStore(4);
        webhook.refused.addAll(List.of("5205550001", "5205550003"));
        webhook.start();
        reload(HOOK);
        ali("resend --sink hook --since 1h");
        assertThat(awaitBlocker().path("resent").asBoolean()).isTrue();
        send(Screens.call(9));
        expectLines(9);
        assertThat(ali("status").text()).contains("A resend to the sink hook is held up", "500");

        assertThat(ali("skip --sink hook").status()).isZero();
        expectLines(9, 2);
        awaitBlocker();
        assertThat(ali("resend --sink hook --cancel").text()).contains("not resent: 2");
        Waiting.patiently().until(() -> sink("hook").status().isUp());
        Waiting.steadily().until(() -> webhook.taken.size() == 2);
        assertThat(ali("resend --sink hook --cancel").status()).isOne();
    }

    @Test
    @Tag("long")
    void theOneMessageThatBlocksASinkIsSkippedIntoTheErrorChannelAndCanBeReplayed() throws Exception {
        webhook.refused.add("5205550002");
        webhook.start();
        serve(HOOK);
        assertThat(ali("skip --sink hook").err()).contains("no message blocks the sink hook");
        sendAndStore(3);
        String id = awaitBlocker().path("id").asText();
        assertThat(act("/api/parts/sink/hook/skip", "{\"id\": \"another\"}").statusCode())
                .isEqualTo(409);
        assertThat(ali("calls --sink hook --outcome waiting").records())
                .extracting(AliRecord::callbackNumber)
                .contains("5205550002", "5205550003");

        assertThat(ali("skip --sink hook --id " + id).text()).contains(id, "500");
        expectLines(1, 3);
        assertThat(ali("skip --sink hook").status()).isOne();
        assertThat(ali("calls --sink hook --outcome failed").records())
                .extracting(AliRecord::callbackNumber)
                .containsExactly("5205550002");
        assertThat(audited("skip")).singleElement().asString().contains(id);

        webhook.refused.clear();
        assertThat(ali("errors replay --code skipped").text()).contains("Replayed 1 of 1");
        expectLines(1, 3, 2);
    }

    @Test
    @Tag("long")
    void aCadWithoutAcksIsNotFloodedSoALiveCallDoesNotQueueBehindThePast() throws Exception {
        serve("");
        sendAndStore(30);
        try (ServerSocket server = Loopback.listen(Loopback.freePort())) {
            reload("sinks: [{name: cad, to: \"ali-tcp://127.0.0.1:%d?mode=connect\", format: raw}]"
                    .formatted(server.getLocalPort()));
            try (Loopback cad = new Loopback(server.accept())) {
                int length = Screens.call(1).length();
                assertThat(ali("resend --sink cad --since 1h").text())
                        .contains("30 messages", "cannot tell a resent screen");
                assertThat(cad.read(length)).isEqualTo(Screens.call(1));
                send(Screens.call(99));
                int before = 1;
                while (!cad.read(length).equals(Screens.call(99))) {
                    before++;
                }
                assertThat(before).isLessThan(30);
            }
        }
    }

    @Test
    void retentionKeepsWhatAResendStillNeeds() throws Exception {
        webhook.start();
        serve("");
        sendAndStore(2);
        journal()
                .execute(
                        "UPDATE event SET received_at = '2020-01-0' || (json ->> 'callbackNumber' % 10) || 'T12:00:00.000Z' WHERE kind = 'ali'");
        reload(HOOK);
        ali("pause sink hook");
        ali("resend --sink hook --since 2020-01-02T00:00Z");
        reload(HOOK + "retention: {journal: 1d}");
        journal().expect("SELECT count(*) FROM event WHERE kind = 'ali'", "1");

        ali("resume sink hook");
        expectLines(2);
    }

    @Test
    void anOldEraseIsResentToAFileButNotToACad() throws Exception {
        serve("");
        send(Screens.call(1), Screens.ERASE);
        journal().expect("SELECT COUNT(*) FROM event WHERE kind = 'erase'", "1");
        reload("""
                sinks:
                  - {name: cad, to: "ali-tcp://127.0.0.1:%d", format: oregon, kinds: [ali, erase]}
                  - {name: log, to: "file:out", kinds: [ali, erase]}
                """.formatted(Loopback.freePort()));

        assertThat(ali("resend --sink cad --since 1h --check").text()).startsWith("1 message ");
        assertThat(ali("resend --sink log --since 1h --check").text()).startsWith("2 messages ");
    }
}
