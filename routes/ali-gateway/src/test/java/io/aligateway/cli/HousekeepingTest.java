package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.simulation.InventedFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HousekeepingTest extends ConfiguredGateway {

    private static final String LONG_AGO = "'2020-01-01T00:00:00.000Z'";
    private static final String RETENTION = "retention: {journal: 1d, calls: 1d, archive: 1d, audit: 1d}\n";

    private final int cad = Loopback.freePort();
    private final String sink =
            "sinks: {name: cad, format: raw, to: \"ali-tcp://127.0.0.1:" + cad + "?mode=connect\"}\n";

    /** Stops the gateway, and makes all that it has stored old. */
    private void age() throws SQLException {
        gateway.close();
        for (String change : List.of(
                "frame SET received_at",
                "event SET received_at",
                "call_screen SET received_at",
                "call_summary SET last_at",
                "delivery SET occurred_at",
                "audit SET occurred_at")) {
            journal().execute("UPDATE " + change + " = " + LONG_AGO);
        }
        journal().execute("UPDATE error SET resolved_at = " + LONG_AGO + " WHERE resolution IS NOT NULL");
        database().execute("UPDATE ali_message SET received_at = " + LONG_AGO);
        database().execute("UPDATE carrier_file SET returned_at = " + LONG_AGO);
    }

    private List<String> archived() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("data/archive"))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }

    @Test
    @Tag("long")
    void retentionRemovesWhatIsOldButNothingUndeliveredOrUnresolved() throws Exception {
        start(sink);
        send(Screens.HEARTBEAT, Screens.call(1), Screens.OREGON);
        drop("clean.dat", NenaFiles.inserts(1));
        drop("faulty.dat", NenaFiles.file(NenaFiles.record("D", 7).text()));
        database().expect("SELECT count(returned_at), (SELECT count(*) FROM ali_message) FROM carrier_file", "2|1");
        ali("lookup 4805550000");
        age();

        start(sink + RETENTION);
        send(Screens.call(2));
        database().expect("SELECT name FROM carrier_file WHERE removed_at IS NOT NULL", "clean.dat");
        database().expect("SELECT callback_number FROM ali_message", "5205550002");
        assertThat(archived()).containsExactly("faulty.dat");
        assertThat(journal().rows("SELECT (SELECT count(*) FROM audit), count(*) FROM error"))
                .containsExactly("0|2");
        try (ServerSocket server = Loopback.listen(cad);
                Loopback back = new Loopback(server.accept())) {
            assertThat(back.read(Screens.call(1).length())).isEqualTo(Screens.call(1));
            journal().expect("SELECT count(*) FROM delivery", "2");
        }

        ali("errors dismiss --source sample");
        age();
        start(sink + RETENTION);
        database().expect("SELECT count(removed_at) FROM carrier_file", "2");
        assertThat(journal().rows("SELECT raw FROM frame")).containsExactly(Screens.checked(Screens.OREGON));
        assertThat(journal().rows("SELECT code FROM error")).containsExactly("layout-mismatch");
        assertThat(folder.resolve("data/archive/sample")).isEmptyDirectory();
        assertThat(folder.resolve("data/returns")).isEmptyDirectory();
        assertThat(ali("lookup 4805550000 --history").out()).contains("clean.dat");
    }

    @Test
    @Tag("long")
    void aBackupTakenInMidLoadRestoresToAGatewayThatFinishesEverything() throws Exception {
        start(sink);
        send(Screens.call(1), Screens.OREGON);
        try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(folder.resolve("big.dat")))) {
            new InventedFile("SMPL", LocalDate.of(2026, 11, 3), 1, 1).write(file, 0, 60_000);
        }
        Files.move(folder.resolve("big.dat"), folder.resolve("sample/in/big.dat"));
        database().expect("SELECT checkpoint > 0 FROM carrier_file", "1");

        Path backup = folder.resolve("backup");
        assertThat(ali("backup " + backup).status()).isZero();
        assertThat(ali("backup " + backup).err()).contains("exists already");
        gateway.close();
        Files.move(folder.resolve("data"), folder.resolve("lost"));
        Files.move(backup, folder.resolve("data"));
        start(sink);

        database()
                .expect(
                        "SELECT status, (SELECT count(*) FROM ali_record), (SELECT count(*) FROM ali_message) FROM carrier_file",
                        "applied|60000|1");
        assertThat(journal().rows("SELECT code FROM error")).containsExactly("layout-mismatch");
        try (ServerSocket server = Loopback.listen(cad);
                Loopback back = new Loopback(server.accept())) {
            assertThat(back.read(Screens.call(1).length())).isEqualTo(Screens.call(1));
        }
    }
}
