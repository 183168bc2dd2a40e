package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Nothing that is replayed or released replaces what has come since. */
class LateReplayTest extends ConfiguredGateway {

    private static final String HEADING =
            "street,streetSuffix,prefixDirectional,low,high,oddEven,community,state,esn\n";
    private static final String ODD = "JUNIPER,AVE,W,101,299,O,MESA,AZ,519\n";
    private static final String EVEN = "JUNIPER,AVE,W,100,298,E,MESA,AZ,520\n";
    private static final String HOUSES = "SELECT number, house_number FROM ali_record ORDER BY 1";

    String database = "";
    private int cycle;

    Tables records() {
        return database();
    }

    private void startWithOddHouses() throws IOException {
        start(database + "msag: {inbox: msag, quietSeconds: 0}");
        dropGuide(HEADING + ODD);
    }

    @Test
    void aRecordIsNotReplayedOverALaterChangeOrDelete() throws IOException {
        startWithOddHouses();
        load(house("I", 1, 101), house("C", 1, 102), house("I", 2, 104), house("I", 3, 106));
        load(house("C", 1, 103), house("D", 2, 104));
        dropGuide(HEADING + ODD + EVEN);

        Run replay = ali("errors replay --code house-number-out-of-range");

        assertThat(replay.out()).contains("Replayed 1 of 3");
        assertThat(replay.err())
                .contains(
                        "a later change of the number has come, in 2.dat, record 2",
                        "a later delete of the number has come, in 2.dat, record 3");
        records().expect(HOUSES, "4805550001|103", "4805550003|106");
    }

    @Test
    @Tag("long")
    void refusedRecordsOfOneNumberAreReplayedTogetherInTheOrderInWhichTheyFirstCame() throws IOException {
        startWithOddHouses();
        load(house("I", 1, 102), house("C", 1, 104));

        assertThat(ali("errors replay 1").err()).contains("a later change", "replay both at once");
        assertThat(ali("errors replay 2").status()).isZero();
        journal().expect("SELECT seq FROM error WHERE resolution IS NULL ORDER BY 1", "1", "3");
        dropGuide(HEADING + ODD + EVEN);

        assertThat(ali("errors replay 3 1").status()).isZero();
        records().expect(HOUSES, "4805550001|104");
    }

    @Test
    @Tag("long")
    void aReplayIsCheckedAgainBehindAFileThatWasStillWaiting() throws IOException {
        startWithOddHouses();
        load(house("I", 1, 101), house("C", 1, 102));
        dropGuide(HEADING + ODD + EVEN);
        gateway.close();
        drop("2.dat", NenaFiles.file(house("C", 1, 103)));
        assertThat(ali("errors replay --all").status()).isZero();

        start(database);

        journal().expect("SELECT code FROM error WHERE resolution IS NULL", "outdated-replay");
        assertThat(records().rows(HOUSES)).containsExactly("4805550001|103");
    }

    @Test
    void aChangeThatFoundNoNumberDoesNotUndoTheInsertThatWasSentInItsPlace() throws IOException {
        start(database);
        load(house("C", 1, 101));
        load(house("I", 1, 103));

        assertThat(ali("errors replay --all").err())
                .contains("a later insert of the number has come, in 2.dat, record 2");
    }

    @Test
    @Tag("long")
    void anOlderRecordDoesNotStandWhileTheLaterOneIsStillRefused() throws IOException {
        startWithOddHouses();
        load(house("I", 1, 102), house("C", 1, 900));
        dropGuide(HEADING + ODD + EVEN);

        ali("errors replay --all");

        journal()
                .expect(
                        "SELECT code FROM error WHERE resolution IS NULL ORDER BY seq",
                        "outdated-replay",
                        "house-number-out-of-range");
        assertThat(records().rows(HOUSES)).isEmpty();
    }

    @Test
    @Tag("long")
    void heldFilesAreReplayedInTheOrderOfTheirCounters() throws IOException {
        carrier = "{name: sample, quietSeconds: 0, cycleGap: hold}";
        start(database);
        load(house("I", 1, 101));
        cycle = 4;
        load(house("I", 1, 505));
        cycle = 3;
        load(house("D", 1, 101));

        assertThat(ali("errors replay --all").status()).isZero();

        records().expect(HOUSES, "4805550001|505");
    }

    @Test
    @Tag("long")
    void ofTwoRefusedInsertsOfOneNumberTheLaterIsApplied() throws IOException {
        startWithOddHouses();
        load(house("I", 1, 102));
        load(house("I", 1, 104));
        dropGuide(HEADING + ODD + EVEN);

        ali("errors replay --all");

        records().expect(HOUSES, "4805550001|104");
    }

    @Test
    void aMigrateIsReplayedOnceTheOwnerHasUnlockedTheNumber() throws IOException {
        start(database);
        load(
                house("I", 1, 101),
                NenaFiles.record("M", 1).at(12, "103").at(261, "OTHR").text(),
                house("U", 1, 101));

        assertThat(ali("errors replay --all").status()).isZero();
        records().expect(HOUSES, "4805550001|103");
    }

    @Test
    @Tag("long")
    void aFileThatWasHeldForAGapUndoesNoFileWithALaterCounter() throws IOException {
        carrier = "{name: sample, quietSeconds: 0, cycleGap: hold}";
        start(database);
        load(house("I", 1, 101), house("I", 2, 101));
        cycle = 2;
        load(house("C", 1, 303));
        assertThat(ali("errors replay --all").status()).isZero();
        report("replay-3.dat");
        cycle = 1;
        load(house("C", 1, 202), house("C", 2, 202));

        assertThat(ali("errors replay --all").status()).isZero();

        assertThat(report("replay-2.dat").at("/codes/outdated-replay").asInt()).isOne();
        assertThat(records().rows(HOUSES)).containsExactly("4805550001|303", "4805550002|202");
    }

    @Test
    void overlappingRangesAreListedAndARecordThatFitsTwoIsRejected() throws IOException {
        startWithOddHouses();
        dropGuide(HEADING + ODD + EVEN + "JUNIPER,AVE,W,299,399,B,MESA,AZ,521\n");

        assertThat(load(house("I", 1, 297), house("I", 2, 299))
                        .at("/rejections/0/code")
                        .asText())
                .isEqualTo("ambiguous-esn");
        assertThat(journal().rows("SELECT raw FROM error WHERE code = 'msag-overlap'"))
                .containsExactly("W JUNIPER AVE, MESA: 101-299 odd (ESN 519) and 299-399 (ESN 521)");
        assertThat(records().rows(HOUSES)).containsExactly("4805550001|297");
    }

    @Test
    @Tag("long")
    void aGuideThatMayBeCutOffIsHeldUntilItIsReleasedUnlessALaterOneHasCome() throws IOException {
        startWithOddHouses();
        dropGuide(HEADING + ODD + EVEN.strip());
        dropGuide(HEADING + ODD + EVEN.replace("0\n", ""));
        dropGuide(HEADING + EVEN);
        assertThat(journal().rows("SELECT code, message FROM error ORDER BY seq"))
                .satisfiesExactly(
                        cut -> assertThat(cut).contains("msag-held", "ESN 52, which may be the start of 520"),
                        small -> assertThat(small).contains("msag-held", "the last had 2 rows, this has 1"));
        assertThat(records().rows("SELECT esn FROM msag ORDER BY 1")).containsExactly("519", "520");

        assertThat(ali("errors replay --all").out()).contains("Replayed 1 of 2");

        records().expect("SELECT esn FROM msag", "520");
        assertThat(ali("errors replay 1").err()).contains("a later file has been loaded since");
    }

    @Test
    @Tag("long")
    void aSmallGuideThatProvesItselfWholeIsLoadedAndASmallTableOfEsnsIsHeld() throws IOException {
        startWithOddHouses();
        dropGuide(HEADING + ODD + EVEN);
        dropGuide(new String(Saved.gzip(Screens.bytes(HEADING + EVEN)), ISO_8859_1));
        dropGuide("esn,psap,police,fire,ems\n519,A,B,C,D\n520,A,B,C,D\n");
        dropGuide("esn,psap,police,fire,ems\n519,A,B,C,D\n");

        assertThat(records().rows("SELECT (SELECT COUNT(*) FROM msag), COUNT(*) FROM esn"))
                .containsExactly("1|2");
        assertThat(journal().rows("SELECT code FROM error")).containsExactly("msag-held");
    }

    private static String house(String function, int line, int house) {
        return NenaFiles.record(function, line).at(12, "" + house).text();
    }

    private JsonNode load(String... records) throws IOException {
        drop(++cycle + ".dat", NenaFiles.file(records).replaceFirst("000042", "%06d".formatted(cycle)));
        return report(cycle + ".dat");
    }

    private void dropGuide(String content) throws IOException {
        Files.move(Files.write(folder.resolve("guide"), Screens.bytes(content)), folder.resolve("msag/guide.csv"));
        Waiting.patiently().until(() -> Files.notExists(folder.resolve("msag/guide.csv")));
    }
}
