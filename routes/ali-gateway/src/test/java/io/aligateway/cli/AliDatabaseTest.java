package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class AliDatabaseTest extends ConfiguredGateway {

    private static final String GUIDE =
            "prefixDirectional,street,streetSuffix,low,high,oddEven,community,state,esn\nW,JUNIPER,AVE,101,299,O,MESA,AZ,519\n";
    private static final String MSAG = "msag: {inbox: msag, quietSeconds: 0}";

    private static String cycle(int cycle, String... records) {
        return NenaFiles.file(records).replaceFirst("000042", "%06d".formatted(cycle));
    }

    private void loadGuide(String content, int version) throws IOException {
        Files.writeString(folder.resolve("msag/guide.csv"), content);
        database().expect("SELECT count(*) FROM msag_version", "" + version);
        Waiting.patiently()
                .untilAsserted(() -> assertThat(folder.resolve("msag")).isEmptyDirectory());
    }

    @Test
    void withAGuideAddressesAreCheckedAndGetTheirEsnAndCanBeReplayed() throws IOException {
        start(MSAG);
        loadGuide(GUIDE, 1);
        String even = NenaFiles.record("I", 2).at(12, "216").text();
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.insert(1),
                        even,
                        NenaFiles.record("I", 3).at(12, "301").text(),
                        NenaFiles.record("I", 4).at(28, "JUNIPOR").text()));

        JsonNode report = report("a.dat");
        assertThat(report.findValuesAsText("returnCode")).containsExactly("701", "701", "709");
        assertThat(report.at("/rejections/2/message").asText()).contains("nearest in MESA AZ are W JUNIPER AVE");
        assertThat(report.has("warnings")).isFalse();
        assertThat(Files.readAllLines(folder.resolve("sample/out/a.dat.errors")))
                .hasSize(5)
                .element(1)
                .isEqualTo(new Positions(even).at(378, "701E").text());
        assertThat(database().rows("SELECT number, esn FROM ali_record")).containsExactly("4805550001|519");

        loadGuide(GUIDE + "W,JUNIPER,AVE,100,298,E,MESA,AZ,520\n", 2);
        journal().expect("SELECT count(*) FROM error", "3");
        ali("errors replay --code house-number-out-of-range");
        database().expect("SELECT number, esn FROM ali_record ORDER BY 1", "4805550001|519", "4805550002|520");
    }

    @Test
    void aBadGuideLeavesTheOldOneInPlace() throws IOException {
        start(MSAG);
        loadGuide(GUIDE, 1);
        loadGuide(GUIDE + "W,ELM,ST,1,9,O,MESA,AZ,520\nW,OAK,ST,9,1,O,MESA,AZ,520\n", 1);

        assertThat(journal().rows("SELECT code, message FROM error"))
                .singleElement()
                .asString()
                .contains("bad-msag-file", "4", "'low' and 'high'");
        assertThat(database().rows("SELECT street FROM msag")).containsExactly("JUNIPER");
    }

    @Test
    void withNoGuideTheReportSaysSo() throws IOException {
        start("");
        drop("a.dat", NenaFiles.inserts(2));

        assertThat(report("a.dat").at("/warnings/0/message").asText())
                .contains("addresses of 2 records were not checked");
    }

    @Test
    void aRepeatedFileIsNotAppliedTwiceAndAGapWarns() throws IOException {
        start("");
        drop("a.dat", cycle(7, NenaFiles.insert(1)));
        drop("b.dat", cycle(8, NenaFiles.record("D", 1).text()));
        drop("c.dat", cycle(7, NenaFiles.insert(1)));
        drop("d.dat", cycle(10, NenaFiles.insert(2)));

        assertThat(report("b.dat").findValuesAsText("code")).doesNotContain("cycle-gap");
        assertThat(report("c.dat").toString())
                .contains("duplicate-file", "repeats a.dat", "\"received\":1,\"applied\":0,\"rejected\":1");
        assertThat(report("d.dat").at("/warnings/0/message").asText()).contains("10 after 8");
        assertThat(database().rows("SELECT number FROM ali_record")).containsExactly("4805550002");
    }

    @Test
    void aGapCanHoldTheFileUntilItIsReplayed() throws IOException {
        carrier = "{name: sample, quietSeconds: 0, cycleGap: hold}";
        start("");
        drop("a.dat", cycle(7, NenaFiles.insert(1)));
        drop("b.dat", cycle(9, NenaFiles.insert(2)));

        assertThat(report("b.dat").path("code").asText()).isEqualTo("cycle-gap");
        assertThat(database().rows("SELECT count(*) FROM ali_record")).containsExactly("1");

        journal().expect("SELECT code FROM error", "cycle-gap");
        assertThat(ali("errors replay --code cycle-gap").status()).isZero();
        database().expect("SELECT count(*) FROM ali_record", "2");
    }

    @Test
    void lookupShowsTheRecordItsHistoryAndStrandedUnlocks() throws Exception {
        start("");
        drop(
                "a.dat",
                NenaFiles.file(
                        NenaFiles.insert(1),
                        NenaFiles.insert(2),
                        NenaFiles.record("C", 1).at(12, "217").text(),
                        NenaFiles.record("U", 2).text()));
        report("a.dat");

        assertThat(ali("lookup 480-555-0001").out()).contains("\"houseNumber\":\"217\"");
        assertThat(ali("lookup 4805550001 --history").out().lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("a.dat", "\"fileRecord\":2", "\"215\""),
                        second -> assertThat(second).contains("\"fileRecord\":4", "\"217\""));
        assertThat(ali("lookup 4805550009").status()).isEqualTo(Ali.REJECTED);
        assertThat(ali("lookup --stranded").out()).isEmpty();

        database()
                .execute(
                        "UPDATE ali_record SET unlocked_at = '2020-01-01T00:00:00.000Z' WHERE unlocked_at IS NOT NULL");
        assertThat(ali("lookup --stranded").out().lines())
                .singleElement()
                .asString()
                .contains("4805550002");
    }

    @Test
    void anExportLoadsAgainToTheSameTable() throws IOException {
        start("");
        drop(
                "a.dat",
                NenaFiles.file(
                        new Positions(NenaFiles.FULL).at(1, "I").text(),
                        NenaFiles.record("I", 1).at(188, "MU\u00D1OZ ").text(),
                        NenaFiles.insert(2),
                        NenaFiles.record("U", 2).text()));
        assertThat(report("a.dat").path("applied").asInt()).isEqualTo(4);
        String columns = database()
                .rows(
                        "SELECT group_concat(name) FROM pragma_table_info('ali_record') WHERE name NOT IN ('esn', 'function', 'updated_at', 'unlocked_at', 'file_id', 'file_record', 'record')")
                .get(0);
        String query = "SELECT unlocked_at IS NULL, " + columns + " FROM ali_record ORDER BY number";
        List<String> before = database().rows(query);
        String export = ali("export").out();
        gateway.close();

        start("data: second");
        drop("export.dat", export);

        assertThat(report("export.dat").path("rejected").asInt()).isZero();
        assertThat(Tables.in(folder.resolve("second/ali.db")).rows(query))
                .hasSize(3)
                .isEqualTo(before);
    }
}
