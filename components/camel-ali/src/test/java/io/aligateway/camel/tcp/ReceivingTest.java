package io.aligateway.camel.tcp;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Screens.HEARTBEAT;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.call;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.BareCamel;
import io.aligateway.camel.link.LinkCounter;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.link.Frame;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.Fault;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import java.lang.management.ManagementFactory;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;
import org.junit.jupiter.api.Test;

/** A consumer over years: peers that come, go, mix and fall silent. */
class ReceivingTest extends BareCamel {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final List<String> states = new CopyOnWriteArrayList<>();
    private LinkStatus status;

    @Test
    void aDialledPeerThatIsDownAtStartAndBounced20TimesLosesNoAcknowledgedFrame() throws Exception {
        consume("&mode=connect");
        Waiting.patiently()
                .until(() -> status.detail().equals("cannot connect to 127.0.0.1:" + port + ": Connection refused"));
        List<String> acknowledged = new ArrayList<>();

        for (int life = 0; life < 21; life++) {
            try (ServerSocket server = Loopback.listen(port);
                    AliHost host = new AliHost(
                            Peer.listening(server)
                                    .with(new Mischief(
                                            Set.of(Fault.SPLIT, Fault.DROP), 0.2, Duration.ZERO, life * 7919L)),
                            PATIENCE)) {
                for (int i = 0; i < 3; i++) {
                    host.send(bytes(call(acknowledged.size())));
                    acknowledged.add(checked(call(acknowledged.size())));
                }
            }
        }

        assertThat(received("frames", 63)).extracting(BareCamel::text).isEqualTo(acknowledged);
    }

    @Test
    void twoClientsThatInterleaveHalfFramesAreNeverMixed() throws Exception {
        consume("");
        String first = checked(Screens.OREGON);
        String second = checked(Screens.CALIFORNIA);

        try (Loopback one = new Loopback(port);
                Loopback other = new Loopback(port)) {
            for (int at = 0; at < 400; at += 50) {
                one.send(first.substring(at, at + 50));
                other.send(second.substring(at, at + 50));
            }
            assertThat(other.send(second.substring(400)).read(1)
                            + one.send(first.substring(400)).read(1))
                    .isEqualTo(ACK + ACK);
        }

        assertThat(received("frames", 2)).extracting(BareCamel::text).containsExactly(second, first);
    }

    @Test
    void twoHundredLinksAtOnceEachKeepTheirOwnOrder() throws Exception {
        consume("");
        List<Loopback> links = new ArrayList<>();
        for (int link = 0; link < 200; link++) {
            links.add(new Loopback(port));
        }
        Waiting.patiently().until(() -> status.connections() == 200);

        for (int frame = 0; frame < 10; frame++) {
            for (int link = 0; link < 200; link++) {
                links.get(link).send(checked(call(link * 10 + frame)));
            }
        }
        for (Loopback link : links) {
            try (link) {
                assertThat(link.finish()).isEqualTo(ACK.repeat(10));
            }
        }

        Map<Object, List<String>> byPeer = received("frames", 2000).stream()
                .collect(Collectors.groupingBy(
                        message -> message.getHeader(AliConstants.PEER),
                        Collectors.mapping(BareCamel::text, Collectors.toList())));
        assertThat(byPeer.values())
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 200)
                        .mapToObj(link -> IntStream.range(0, 10)
                                .mapToObj(frame -> checked(call(link * 10 + frame)))
                                .toList())
                        .toList());
    }

    @Test
    void aDialledConnectionThatIsHalfOpenIsFoundAndReplaced() throws Exception {
        try (ServerSocket server = Loopback.listen(port)) {
            consume("&mode=connect&idleTimeout=700");
            try (Loopback mute = new Loopback(server.accept());
                    Loopback replacement = new Loopback(server.accept())) {
                assertThat(mute.readToEnd()).isEmpty();
                assertThat(replacement.exchange(call(1))).isEqualTo(ACK);
                assertThat(states).startsWith("up", "silent", "up");
            }
        }
    }

    @Test
    void aSilentClientIsKeptUntilItsHostDialsAgainEvenAtTheLimit() throws Exception {
        consume("&idleTimeout=300&maxConnections=1");

        try (Loopback old = new Loopback(port)) {
            Waiting.patiently().until(() -> status.state() == LinkState.SILENT);
            assertThat(old.exchange(call(1))).isEqualTo(ACK);
            Waiting.patiently().until(() -> status.state() == LinkState.SILENT);
            try (Loopback replacement = new Loopback(port)) {
                assertThat(replacement.exchange(call(2))).isEqualTo(ACK);
                assertThat(old.readToEnd()).isEmpty();
            }
        }
    }

    @Test
    void aFrameThatStallsIsCutOffWithItsBytesAndTheLinkGoesOn() throws Exception {
        consume("&frameTimeout=200");

        try (Loopback host = new Loopback(port)) {
            host.send(call(1).substring(0, 90));
            assertThat(text(received("damaged", 1).get(0))).isEqualTo(call(1).substring(0, 90));
            assertThat(host.exchange(call(1))).isEqualTo(ACK);
        }
    }

    @Test
    void aRetransmissionIsRoutedOnceAlsoOnANewConnectionButARebidNeverIsDropped() throws Exception {
        consume("&retransmissionWindow=1m");
        String rebid = call(1).replace("     26", "      9");

        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(call(1))
                            + host.exchange(call(1))
                            + host.exchange(rebid)
                            + host.exchange(call(1))
                            + host.exchange(HEARTBEAT)
                            + host.exchange(HEARTBEAT)
                            + host.exchange(call(1)))
                    .isEqualTo(ACK.repeat(7));
        }
        Waiting.patiently().until(() -> status.connections() == 0);
        try (Loopback again = new Loopback(port);
                Loopback secondHost = new Loopback(port)) {
            assertThat(again.exchange(call(1)) + secondHost.exchange(call(1))).isEqualTo(ACK + ACK);
        }

        assertThat(received("frames", 7))
                .extracting(BareCamel::text)
                .isEqualTo(Stream.of(call(1), rebid, call(1), HEARTBEAT, HEARTBEAT, call(1), call(1))
                        .map(Screens::checked)
                        .toList());
        assertThat(status.count(LinkCounter.RETRANSMISSIONS)).isEqualTo(2);
    }

    @Test
    void aFrameThatWasStoredBeforeTheClockWasSetBackHidesNoRebid() throws Exception {
        consume("&retransmissionWindow=1m");
        ((LinkEndpoint) camel.getRoutes().get(0).getEndpoint())
                .retransmissions()
                .expect(
                        "127.0.0.1:1",
                        Frame.sound(Screens.bytes(Screens.checked(call(1))), 0),
                        Instant.now().plusSeconds(3600));

        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(call(1))).isEqualTo(ACK);
        }

        assertThat(status.count(LinkCounter.RETRANSMISSIONS)).isZero();
        assertThat(received("frames", 1)).extracting(BareCamel::text).containsExactly(Screens.checked(call(1)));
    }

    @Test
    void theSameBytesAfterTheWindowAreARebid() throws Exception {
        consume("&retransmissionWindow=100&idleTimeout=200");

        try (Loopback host = new Loopback(port)) {
            host.exchange(call(1));
            Waiting.patiently().until(() -> status.state() == LinkState.SILENT);
            host.exchange(call(1));
        }
        received("frames", 2);
    }

    @Test
    void aRunOfGarbageHintsAtTheBaudRateUntilAFrameComes() throws Exception {
        consume("&frameTimeout=100");

        try (Loopback host = new Loopback(port)) {
            host.send("\u00F8\u00FEx\u0098".repeat(20));

            assertThat(received("damaged", 1).get(0).getBody(Frame.class).cause())
                    .contains("check the baud rate, data bits and parity");
            assertThat(status.detail()).contains("check the baud rate");
            host.exchange(HEARTBEAT);
            assertThat(status.state()).isEqualTo(LinkState.UP);
        }
    }

    @Test
    void theStateAndTheCountsAreInJmxAndInCamelsHealthChecks() throws Exception {
        consume("&framedAck=true");
        assertThat(health().getState()).isEqualTo(HealthCheck.State.DOWN);

        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(checked(HEARTBEAT) + "RING" + HEARTBEAT + "?" + checked(call(1)))
                            .read(9))
                    .isEqualTo("\u0002\u0006\u0003\u0002\u0015\u0003\u0002\u0006\u0003");

            ObjectName endpoint = ManagementFactory.getPlatformMBeanServer()
                    .queryNames(new ObjectName("org.apache.camel:type=endpoints,*"), null)
                    .stream()
                    .filter(name -> name.toString().contains(":" + port))
                    .findFirst()
                    .orElseThrow();
            assertThat(ManagementFactory.getPlatformMBeanServer()
                            .getAttributes(endpoint, new String[] {
                                "LinkState", "Frames", "Heartbeats", "Naks", "NoiseBytes", "DamagedFrames", "LastFrame"
                            })
                            .asList())
                    .extracting("value")
                    .containsExactly(
                            "up", 2L, 1L, 1L, 4L, 1L, status.lastFrame().toString());
            assertThat(health().getState()).isEqualTo(HealthCheck.State.UP);
            assertThat(health().getDetails()).containsEntry("link.naks", 1L);
        }
    }

    private HealthCheck.Result health() {
        return HealthCheckHelper.invoke(camel, "full").stream()
                .filter(result -> result.getCheck().getId().equals("ali-link:127.0.0.1:" + port))
                .findFirst()
                .orElseThrow();
    }

    private void consume(String options) throws Exception {
        status = receive(
                "ali-tcp://127.0.0.1:" + port + "?checkByte=true&ack=true" + options,
                (state, detail) -> states.add(state.key()));
    }

    @Test
    void noiseThatNeverPausesIsPassedOnWhileItLasts() throws Exception {
        LinkStatus link = receive("ali-tcp://127.0.0.1:" + port + "?frameTimeout=500", (state, detail) -> {});

        try (Loopback host = new Loopback(port)) {
            Waiting.patiently().until(() -> {
                host.send("x");
                return link.count(LinkCounter.NOISE_BYTES) > 0;
            });
        }
    }
}
