package io.aligateway.carrier;

import static io.aligateway.fixture.NenaFiles.HEADER;
import static io.aligateway.fixture.NenaFiles.file;
import static io.aligateway.fixture.NenaFiles.insert;
import static io.aligateway.fixture.NenaFiles.lines;
import static io.aligateway.fixture.NenaFiles.record;
import static io.aligateway.fixture.Screens.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Waiting;
import io.aligateway.gateway.RunningGateway;
import io.aligateway.rules.Rules;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileDropTest extends RunningGateway {

    private static final String NUMBERS = "SELECT number FROM ali_record ORDER BY number";
    private static final String COUNT = "SELECT COUNT(*) FROM ali_record";

    @Test
    void aFileIsArchivedAppliedAndReported() throws IOException {
        String content = file(
                insert(1),
                insert(2),
                record("C", 1).at(12, "217").text(),
                record("D", 2).text());
        start();

        Path dropped = drop("daily ${date}.dat", content);

        assertThat(report("daily ${date}.dat", "applied"))
                .contains(
                        "\"cycleCounter\":42",
                        "\"received\":4,\"applied\":4,\"rejected\":0",
                        "\"functions\":{\"C\":1,\"D\":1,\"I\":2}");
        assertThat(database.rows("SELECT number, house_number FROM ali_record")).containsExactly("4805550001|217");
        assertThat(folder.resolve("data/archive")
                        .resolve(database.rows("SELECT archive FROM carrier_file")
                                .get(0)))
                .hasBinaryContent(bytes(content));
        Waiting.patiently().until(() -> Files.notExists(dropped));
    }

    @Test
    void aBadRecordIsRejectedAloneAndKeptWithItsBytes() throws IOException {
        String tooShort = insert(2).replace("JUNIPER  ", "JUNIPER");
        String disallowed = record("I", 4).at(5, "911").text();
        start();

        drop(
                "daily.dat",
                file(
                        insert(1),
                        tooShort,
                        record("C", 9).text(),
                        disallowed,
                        record("I", 5).at(261, "RIVAL").text(),
                        insert(3)));

        assertThat(report("daily.dat", "applied"))
                .contains(
                        "\"received\":6,\"applied\":2,\"rejected\":4",
                        "{\"record\":3,\"offset\":1028,\"code\":\"bad-record-length\",\"message\":\"record 3, byte 1,028: 510 bytes, expected 512 ending in '*'\"}",
                        "\"record\":4,\"offset\":1540,\"function\":\"C\",\"number\":\"4805550009\",\"code\":\"change-of-absent-number\",\"returnCode\":712");
        assertThat(database.rows(NUMBERS)).containsExactly("4805550001", "4805550003");
        assertThat(journal.rows("SELECT source, origin LIKE '%/daily.dat', code, record FROM error ORDER BY seq"))
                .containsExactly(
                        "sample|1|bad-record-length|3",
                        "sample|1|change-of-absent-number|4",
                        "sample|1|malformed-number|5",
                        "sample|1|bad-company-id|6");
        assertThat(journal.rows("SELECT raw FROM error WHERE record IN (3, 5) ORDER BY seq"))
                .containsExactly(tooShort, disallowed);
    }

    @Test
    void anErrorOfTheCarriersRulesRejectsItsRecordAndAWarningDoesNot() throws IOException {
        rules = Rules.of("nena");
        start();

        drop(
                "daily.dat",
                file(
                        record("I", 1).at(26, "Q").text(),
                        record("I", 2).at(88, "AV3").text()));

        assertThat(report("daily.dat", "applied"))
                .contains(
                        "\"code\":\"nena-directional\",\"returnCode\":110",
                        "address.prefixDirectional: this is no directional");
        assertThat(database.rows("SELECT number, findings ->> '$[0].code' FROM ali_record"))
                .containsExactly("4805550002|nena-street-suffix");
    }

    @Test
    void aCountThatDisagreesHoldsTheWholeFileButNotTheNext() throws IOException {
        start();

        drop("1.dat", lines(HEADER, insert(1), insert(2), NenaFiles.trailer(3)));
        drop("2.dat", file(insert(3)));

        assertThat(report("1.dat", "held"))
                .contains("\"code\":\"count-mismatch\"", "\"received\":2,\"applied\":0,\"rejected\":2");
        report("2.dat", "applied");
        assertThat(database.rows(NUMBERS)).containsExactly("4805550003");
        assertThat(journal.rows("SELECT code FROM error")).containsExactly("count-mismatch");
    }

    @ParameterizedTest
    @ValueSource(ints = {1028, 1200})
    void aHalfCopiedFileWithAnOldTimestampIsHeldOnceAndAppliedWhenTheRestArrives(int copied) throws IOException {
        String content = NenaFiles.inserts(3);
        Path half = Files.setLastModifiedTime(drop("daily.dat", content.substring(0, copied)), FileTime.fromMillis(0));
        start();
        report("daily.dat", "held");
        stop();
        start();
        Waiting.steadily()
                .untilAsserted(() -> assertThat(database.rows("SELECT status, (" + COUNT + ") FROM carrier_file"))
                        .containsExactly("held|0"));

        Files.setLastModifiedTime(
                Files.write(half, bytes(content.substring(copied)), StandardOpenOption.APPEND), FileTime.fromMillis(0));

        assertThat(report("daily.dat", "applied")).contains("\"applied\":3");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileThatIsStillOpenIsNotTakenAndNoneOvertakesIt() throws IOException {
        start();
        try (OutputStream copy = Files.newOutputStream(inbox.resolve("1.dat"))) {
            copy.write(bytes(lines(insert(1))));
            Files.setLastModifiedTime(
                    drop("2.dat", file(record("D", 2).text())),
                    FileTime.from(Instant.now().plusSeconds(3600)));
            Waiting.steadily()
                    .until(() -> database.rows("SELECT 1 FROM carrier_file").isEmpty());
            copy.write(bytes(lines(insert(2))));
        }

        assertThat(report("2.dat", "applied")).contains("\"applied\":1");
        assertThat(database.rows(NUMBERS)).containsExactly("4805550001");
    }

    @Test
    void onlyATrailerSparesAFileTheQuietTimeAndAPartialNameWaitsForItsRename() throws IOException {
        quiet = Duration.ofHours(1);
        Path partial = drop("sealed.dat.filepart", file(insert(1)));
        Files.setLastModifiedTime(
                drop("bare.dat", lines(insert(2))), FileTime.from(Instant.now().plusSeconds(3600)));
        start();
        Waiting.steadily()
                .until(() -> database.rows("SELECT 1 FROM carrier_file").isEmpty());

        Files.move(partial, inbox.resolve("sealed.dat"));

        report("sealed.dat", "applied");
        assertThat(database.rows(NUMBERS)).containsExactly("4805550001");
    }

    @Test
    void aNameThatIsUsedAgainOverwritesNothingInTheArchive() throws IOException {
        start();
        Path dropped = drop("daily.dat", file(insert(1)));
        Waiting.patiently().until(() -> Files.notExists(dropped));
        drop("daily.dat", file(insert(2)));

        database.expect(NUMBERS, "4805550001", "4805550002");
        assertThat(database.rows("SELECT archive FROM carrier_file"))
                .map(path -> Files.readString(folder.resolve("data/archive").resolve(path)))
                .containsExactly(file(insert(1)), file(insert(2)));
    }

    @Test
    void aLoadThatFailsHalfWayResumesFromItsCheckpointAfterARestart() throws Exception {
        start();
        database.execute(
                "CREATE TRIGGER down BEFORE INSERT ON ali_record WHEN NEW.number = '4805552500' BEGIN SELECT RAISE(ABORT, 'down'); END");
        drop("big.dat", NenaFiles.inserts(3000));
        database.expect("SELECT checkpoint, (" + COUNT + ") FROM carrier_file", "2001|2000");
        stop();
        database.execute("DROP TRIGGER down");

        start();

        assertThat(report("big.dat", "applied")).contains("\"received\":3000,\"applied\":3000,\"rejected\":0");
        assertThat(database.rows(COUNT)).containsExactly("3000");
    }

    @Test
    void aFileThatCannotBeArchivedStaysInTheInboxUntilItCan() throws IOException {
        Path obstacle =
                Files.createFile(Files.createDirectories(folder.resolve("data")).resolve("archive"));
        start();
        Path dropped = drop("daily.dat", file(insert(1)));
        Waiting.steadily()
                .until(() -> Files.exists(dropped) && database.rows(NUMBERS).isEmpty());

        Files.delete(obstacle);

        assertThat(report("daily.dat", "applied")).contains("\"applied\":1");
    }

    @Test
    void aFileFromAMainframeInGzipLoadsLikeAPlainOne() throws IOException {
        start();

        Files.write(
                inbox.resolve("daily.gz"),
                Saved.gzip(file(record("I", 1).at(188, "MUÑOZ          ").text())
                        .replace("\r\n", "")
                        .getBytes(Charset.forName("IBM037"))));

        database.expect("SELECT customer_name FROM ali_record", "MUÑOZ");
    }
}
