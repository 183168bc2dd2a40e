package io.aligateway.feed;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Loopback.NAK;
import static io.aligateway.fixture.Screens.call;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.gateway.Gateway;
import io.aligateway.gateway.RunningGateway;
import io.aligateway.rules.Rules;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.Fault;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeedTest extends RunningGateway {

    private static final String CALLS = "SELECT callback_number FROM ali_message ORDER BY journal_seq";

    @Test
    void aFrameIsInTheJournalByTheTimeItIsAcknowledgedAndOnlyCallsReachTheDatabase() throws IOException {
        start();
        try (Loopback host = new Loopback(port)) {
            for (String frame : List.of(Screens.HEARTBEAT, call(1), Screens.ERASE, call(2))) {
                assertThat(host.exchange(frame)).isEqualTo(ACK);
                assertThat(journal.rows("SELECT raw FROM frame ORDER BY seq DESC LIMIT 1"))
                        .containsExactly(checked(frame));
            }
        }

        database.expect(CALLS, "5205550001", "5205550002");
        assertThat(journal.rows("SELECT id FROM frame")).containsAll(database.rows("SELECT id FROM ali_message"));
    }

    @Test
    void whateverIsRefusedIsKeptWithItsBytesSourcePlaceAndCodeAndTheLinkStaysOpen() throws IOException {
        start();
        String wrong = checked(call(1)).replace("4410", "4418");
        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(wrong).read(1)).isEqualTo(NAK);
            assertThat(host.send("RING").exchange(Screens.OREGON)).isEqualTo(ACK);
            assertThat(host.exchange(call(2))).isEqualTo(ACK);
            host.send(Screens.STX + "208");
        }

        journal.expect(
                "SELECT source_type, source, origin LIKE '127.0.0.1:%', code, byte_offset, raw FROM error ORDER BY seq",
                "feed|cpe|1|bad-check-byte|0|" + wrong,
                "feed|cpe|1|noise|325|RING",
                "feed|cpe|1|layout-mismatch|329|" + checked(Screens.OREGON),
                "feed|cpe|1|frame-cut-off|1142|" + Screens.STX + "208");
        database.expect(CALLS, "5205550002");
    }

    @Test
    void aFrameThatCannotBeStoredGetsNakAndTheNextIsTakenOnceTheJournalIsBack() throws Exception {
        start();
        try (Loopback host = new Loopback(port)) {
            journal.execute("CREATE TRIGGER full BEFORE INSERT ON frame BEGIN SELECT RAISE(ABORT, 'disk full'); END");
            assertThat(host.exchange(call(1))).isEqualTo(NAK);

            journal.execute("DROP TRIGGER full");
            assertThat(host.exchange(call(1))).isEqualTo(ACK);
        }
        database.expect(CALLS, "5205550001");
    }

    @Test
    void callsAreAcknowledgedWhileTheDatabaseFailsAndArriveInOrderAfterARestart() throws Exception {
        start();
        database.execute("CREATE TRIGGER down BEFORE INSERT ON ali_message BEGIN SELECT RAISE(ABORT, 'down'); END");
        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(call(3)) + host.exchange(call(1)) + host.exchange(call(2)))
                    .isEqualTo(ACK.repeat(3));
        }
        stop();
        assertThat(database.rows(CALLS)).isEmpty();

        start();
        database.execute("DROP TRIGGER down");

        database.expect(CALLS, "5205550003", "5205550001", "5205550002");
    }

    @Test
    void aCleanStopLeavesEveryAcknowledgedCallInTheDatabase() throws IOException {
        start();
        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(IntStream.range(0, 300)
                                    .mapToObj(line -> checked(call(line)))
                                    .collect(Collectors.joining()))
                            .read(300))
                    .isEqualTo(ACK.repeat(300));
            stop();
        }

        assertThat(database.rows(CALLS)).hasSize(300).isSorted();
    }

    @Test
    void aCallThatBreaksTheFeedsRulesIsDeliveredWithItsFindings() throws IOException {
        rules = Rules.of("arizona");
        start();
        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(call(1).replace("Verify Fire", "Fire"))).isEqualTo(ACK);
        }

        database.expect(
                "SELECT callback_number, value ->> 'code' FROM ali_message, json_each(findings) WHERE value ->> 'severity' = 'error'",
                "5205550001|arizona-agency-text");
    }

    @Test
    void screensFromASerialServerThatLeavesParityAndAddsLineFeedsGiveTheCleanRow() throws IOException {
        start();
        try (Loopback host = new Loopback(port)) {
            host.send(checked(call(1))
                            + Saved.withParity(
                                    checked(Saved.withLineEnds(Saved.withoutTrailingSpaces(call(1)), "\r\n")), "even"))
                    .finish();
        }

        database.expect(
                "SELECT COUNT(*) FROM ali_message GROUP BY callback_number, house_number, street, community, esn, latitude, ems, findings",
                "2");
    }

    @Test
    void eachChangeOfALinksStateIsAnEventAndHeartbeatsAreOnlyCounted() throws IOException {
        start();
        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(Screens.HEARTBEAT)).isEqualTo(ACK);
        }

        journal.expect(
                "SELECT json ->> 'link', json ->> 'role', json ->> 'state' FROM event WHERE kind = 'link' ORDER BY seq",
                "cpe|feed|down",
                "cpe|feed|up",
                "cpe|feed|down");
        assertThat(database.rows(CALLS)).isEmpty();
    }

    @Test
    void aHostThatMisbehavesInEveryWayAndIsBounced20TimesHasEachAcknowledgedCallStoredOnceInOrder() throws Exception {
        start();
        List<String> acknowledged = new ArrayList<>();

        for (int life = 0; life < 21; life++) {
            try (AliHost host = new AliHost(
                    Peer.dialling(port)
                            .with(new Mischief(EnumSet.allOf(Fault.class), 0.4, Duration.ofMillis(10), life * 7919L)),
                    Duration.ofSeconds(30))) {
                for (int i = 0; i < 5; i++) {
                    host.send(Screens.bytes(call(acknowledged.size())));
                    acknowledged.add("520555%04d".formatted(acknowledged.size()));
                }
            }
        }

        database.expect(CALLS, acknowledged.toArray(String[]::new));
        assertThat(journal.rows("SELECT DISTINCT code FROM error"))
                .containsExactlyInAnyOrder("noise", "bad-check-byte", "frame-cut-off");
    }

    @Test
    void aSecondGatewayOnTheSameDataIsRefused() throws IOException {
        start();

        assertThatThrownBy(() -> Gateway.start(plan()))
                .hasMessage("another gateway is running on the data folder " + folder.resolve("data"));
    }
}
