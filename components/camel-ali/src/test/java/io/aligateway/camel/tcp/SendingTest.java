package io.aligateway.camel.tcp;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Loopback.NAK;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.call;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.BareCamel;
import io.aligateway.camel.link.LinkCounter;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.RunningCad;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.simulation.Fault;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import java.net.ConnectException;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;

class SendingTest extends BareCamel {

    private LinkStatus status;

    @Test
    void aCadThatIsDownFailsTheExchangeAndGetsCallsAndErasesOnceItIsUp() throws Exception {
        produce("&mode=connect");
        assertThat(send(bytes(call(1))).getException())
                .isInstanceOf(ConnectException.class)
                .hasMessageContaining("Connection refused");

        try (ServerSocket server = Loopback.listen(port);
                RunningCad cad = new RunningCad(Peer.listening(server))) {
            Waiting.patiently().until(() -> status.state() == LinkState.UP);
            assertThat(send(bytes(call(2) + Screens.ERASE)).getException()).isNull();

            cad.expect(call(2), Screens.ERASE);
        }
    }

    @Test
    void aFrameIsSentAgainAfterANakAndFailsAfterTheLast() throws Exception {
        produce("&ackTimeout=20s");
        try (Loopback cad = new Loopback(port)) {
            for (String lastAnswer : List.of(ACK, NAK)) {
                CompletableFuture<Exchange> sent = sendLater(call(1));

                assertThat(cad.read(325) + cad.send(NAK).read(325))
                        .isEqualTo(checked(call(1)).repeat(2));
                cad.send(lastAnswer);
                assertThat(sent.join().isFailed()).isEqualTo(lastAnswer.equals(NAK));
            }
        }
        assertThat(status.count(LinkCounter.NAKS)).isEqualTo(3);
    }

    @Test
    void aLateAckIsNotTakenForTheNextFramesAndSilenceReplacesTheConnection() throws Exception {
        try (ServerSocket server = Loopback.listen(port)) {
            produce("&mode=connect&ackTimeout=700");
            try (Loopback cad = new Loopback(server.accept())) {
                CompletableFuture<Exchange> sent = sendLater(call(1) + call(2));

                assertThat(cad.read(650)).isEqualTo(checked(call(1)).repeat(2));
                cad.send(ACK);
                assertThat(cad.send(ACK).readToEnd()).isEqualTo(checked(call(2)).repeat(2));

                assertThat(sent.join().getException()).hasMessageEndingWith("does not answer");
                assertThat(status.state()).isEqualTo(LinkState.SILENT);
            }
            try (RunningCad cad = new RunningCad(Peer.listening(server))) {
                Waiting.patiently().until(() -> !send(bytes(call(2))).isFailed());
                assertThat(status.state()).isEqualTo(LinkState.UP);
                Waiting.patiently().until(() -> cad.frames().contains(call(2)));
            }
        }
    }

    @Test
    void lateAnswersThatASerialServerPassesOnOverTheNextConnectionDoNotCountForANewFrame() throws Exception {
        try (ServerSocket server = Loopback.listen(port)) {
            produce("&mode=connect&ackTimeout=1500&retries=0");
            try (Loopback stalled = new Loopback(server.accept())) {
                CompletableFuture<Exchange> first = sendLater(call(1));
                assertThat(stalled.readToEnd()).isEqualTo(checked(call(1)));
                assertThat(first.join().isFailed()).isTrue();
            }
            try (Loopback awake = new Loopback(server.accept())) {
                CompletableFuture<Exchange> second = sendLater(call(2));
                assertThat(awake.read(325)).isEqualTo(checked(call(2)));
                awake.send(ACK + NAK);
                assertThat(second.join().getException()).hasMessageContaining("NAK");
            }
        }
    }

    @Test
    void withoutAckABusySerialServerGetsNothingAndWhatWasWrittenJustBeforeAHangUpGoesAgain() throws Exception {
        String uri = "ali-tcp://127.0.0.1:" + port + "?mode=connect";
        try (ServerSocket server = Loopback.listen(port)) {
            routes(route -> route.from("direct:in").to(uri));
            status = camel.getEndpoint(uri, LinkEndpoint.class).status();
            try (Loopback busy = new Loopback(server.accept())) {
                assertThat(busy.send("Port already in use\r\n").finish()).isEmpty();
            }
            Waiting.patiently()
                    .until(() -> status.detail().equals("127.0.0.1 hangs up at once, saying 'Port already in use'"));
            try (Loopback leaving = new Loopback(server.accept())) {
                Waiting.patiently().until(() -> status.state() == LinkState.UP);
                sendLater(call(1));
                assertThat(leaving.read(1)).isEqualTo(Screens.STX);
            }
            try (Loopback cad = new Loopback(server.accept())) {
                assertThat(cad.read(324)).isEqualTo(call(1));
            }
        }
    }

    @Test
    void anIdleLinkGetsHeartbeats() throws Exception {
        produce("&heartbeatInterval=50");

        try (RunningCad cad = new RunningCad(Peer.dialling(port))) {
            Waiting.patiently().until(() -> status.count(LinkCounter.HEARTBEATS) >= 3);
            assertThat(cad.frames()).containsOnly(Screens.HEARTBEAT);
        }
    }

    @Test
    void aListeningProducerServesSeveralCadsAndASlowOneHoldsUpNoOther() throws Exception {
        produce("&ackTimeout=50s");
        String[] calls = IntStream.range(0, 30).mapToObj(Screens::call).toArray(String[]::new);

        try (Loopback slow = new Loopback(port);
                RunningCad first = new RunningCad(Peer.dialling(port));
                RunningCad second = new RunningCad(Peer.dialling(port)
                        .with(new Mischief(
                                Set.of(Fault.SPLIT, Fault.NOISE, Fault.BAD_CHECK_BYTE), 0.5, Duration.ZERO, 1)))) {
            Waiting.patiently().until(() -> status.connections() == 3);
            assertThat(send(bytes(String.join("", calls))).getException()).isNull();
            first.expect(calls);
            second.expect(calls);

            for (String call : calls) {
                assertThat(slow.read(325)).isEqualTo(checked(call));
                slow.send(ACK);
            }
        }
    }

    @Test
    void withoutAckOrCheckByteTheFrameIsSimplyWrittenAndTwoRoutesShareThePort() throws Exception {
        routes(route -> {
            route.from("direct:in").to("ali-tcp://127.0.0.1:" + port).to("direct:again");
            route.from("direct:again").to("ali-tcp://127.0.0.1:" + port);
        });

        try (Loopback cad = new Loopback(port)) {
            assertThat(send(bytes(checked(call(1)))).getException()).isNull();
            assertThat(cad.read(648)).isEqualTo(call(1).repeat(2));
        }
    }

    @Test
    void whatIsNoSoundFrameIsNeverSent() throws Exception {
        produce("");

        assertThat(send("{\"kind\":\"heartbeat\"}").getException())
                .hasMessageContaining("marshal it with the ali data format first");
        assertThat(send(bytes(checked(call(1)).replace("4410", "4418"))).getException())
                .isInstanceOf(IllegalArgumentException.class);
    }

    private CompletableFuture<Exchange> sendLater(String frames) {
        return CompletableFuture.supplyAsync(() -> send(bytes(frames)));
    }

    private void produce(String options) throws Exception {
        String uri = "ali-tcp://127.0.0.1:" + port + "?checkByte=true&ack=true" + options;
        routes(route -> route.from("direct:in").to(uri));
        status = camel.getEndpoint(uri, LinkEndpoint.class).status();
    }
}
