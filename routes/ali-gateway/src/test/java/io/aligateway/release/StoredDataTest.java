package io.aligateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.aligateway.fixture.Waiting;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Starts today's gateway on what {@link DataWriter} saved of each release. */
class StoredDataTest {

    private Site site;
    private ApiClient api;

    static Stream<Arguments> savedData() throws IOException {
        return Release.all().stream()
                .flatMap(release -> Stream.of(Engine.values()).map(engine -> Arguments.of(release, engine)));
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("savedData")
    void whatAReleaseStoredIsAllThereAndItsUnfinishedWorkIsFinished(
            Release release, Engine engine, @TempDir Path folder) throws Exception {
        SavedData saved = release.data(engine);
        try (Site restored = new Site(folder, engine)) {
            site = restored;
            saved.restore(site);
            Map<String, List<String>> usersQueries = queryTheDocumentedTables();
            site.webhook.start();

            try (RunningService today = RunningService.start(site.configuration(), site.environment())) {
                api = new ApiClient(today.console().address());

                assertThat(today.gateway().database().trouble()).isNull();
                assertThat(Answers.losses(saved.answers(), api)).isEmpty();
                usersQueries.forEach((query, rows) -> assertThat(rows)
                        .as(query)
                        .isNotEmpty()
                        .allMatch(new HashSet<>(site.database().rows(query))::contains, "is still there"));
                bidsGetTheRecordsWithTheirAgenciesAndDynamicData();
                waitingCallsArriveInOrderAndARebidJoinsItsCall();
                theLoadGoesOnFromItsCheckpoint();
                theOpenErrorsCanBeReplayed();
            }
        }
    }

    /** A query for each table that users may read, by the columns that the release had, with its rows. */
    private Map<String, List<String>> queryTheDocumentedTables() throws SQLException {
        Map<String, List<String>> queries = new HashMap<>();
        for (String table : List.of("ali_message", "ali_record", "ali_bid")) {
            List<String> columns = new ArrayList<>();
            try (Connection connection = site.database().connect();
                    ResultSet column = connection.getMetaData().getColumns(null, null, table, null)) {
                while (column.next()) {
                    columns.add(column.getString("COLUMN_NAME"));
                }
            }
            String query = "SELECT " + String.join(", ", columns) + " FROM " + table;
            queries.put(query, site.database().rows(query));
        }
        return queries;
    }

    private void bidsGetTheRecordsWithTheirAgenciesAndDynamicData() throws IOException, InterruptedException {
        assertThat(site.bid("4805550001")).contains("217", "JUNIPER", "MESA POLICE", "MESA FIRE", "DESERT MEDICS");
        assertThat(site.bid("4805551000")).contains("216", "COUNTY SHERIFF", "COUNTY FIRE", "VALLEY AMBULANCE");
        assertThat(site.bid("4805550150")).contains("(602) 555-0177", "WPH2", "+033.415184", "-111.831472");
        site.database().expect("SELECT COUNT(*) FROM ali_bid", "6");
    }

    /** The sink had the first call. The database lacked the fourth, whose rebid and the fifth were not decoded. */
    private void waitingCallsArriveInOrderAndARebidJoinsItsCall() {
        site.webhook.expect("callbackNumber", "5205550002", "5205550003", "5205550004", "5205550004", "5205550005");
        site.database()
                .expect(
                        "SELECT callback_number, sequence, uncertainty_meters, best_uncertainty FROM ali_message ORDER BY journal_seq",
                        "5205550001|1|26.0|26.0",
                        "5205550001|2|9.0|9.0",
                        "5205550002|1|26.0|26.0",
                        "5205550003|1|26.0|26.0",
                        "5205550004|1|26.0|26.0",
                        "5205550004|2|80.0|26.0",
                        "5205550005|1|26.0|26.0");
        site.database().expect("SELECT COUNT(DISTINCT call_id) FROM ali_message", "5");
        List<String> ids = site.database().rows("SELECT id FROM ali_message ORDER BY journal_seq");
        site.webhook.expect("id", ids.subList(2, ids.size()).toArray(String[]::new));
    }

    private void theLoadGoesOnFromItsCheckpoint() throws IOException, InterruptedException {
        Path file = site.folder.resolve("sample/out/bulk.dat.report.json");
        Waiting.patiently().until(() -> Files.exists(file));
        JsonNode report = new ObjectMapper().readTree(file.toFile());

        assertThat(report.get("status").asText()).isEqualTo("applied");
        assertThat(report.get("functions")).hasToString("{\"I\":1098}");
        assertThat(report.get("codes")).hasToString("{\"house-number-out-of-range\":2}");
        assertThat(report.get("rejections").findValuesAsText("number")).containsExactly("4805551500", "4805552090");
        assertThat(site.database()
                        .rows("SELECT esn, COUNT(*) FROM ali_record WHERE number >= '4805551000' GROUP BY esn"))
                .containsExactlyInAnyOrder("519|550", "520|548");
        for (String besideTheCheckpoint : List.of("4805551999", "4805552000")) {
            assertThat(api.get("/api/records/" + besideTheCheckpoint + "/history")
                            .get("items"))
                    .hasSize(1);
        }
        List<String> afterTheCheckpoint = IntStream.range(2000, 2100)
                .filter(line -> line != 2090)
                .mapToObj(line -> "480555" + line)
                .toList();
        Path changes = site.folder.resolve("changes/changes.jsonl");
        Waiting.patiently()
                .until(() -> Files.exists(changes) && Files.readString(changes).matches("(?s).*4805552099.*\n"));
        // Earlier changes come again if this machine's clock is behind the one that dated them.
        assertThat(Files.readAllLines(changes))
                .map(line -> Trees.read(line).get("number"))
                .filteredOn(afterTheCheckpoint::contains)
                .isEqualTo(afterTheCheckpoint);
    }

    /** The feed is given the layout of the refused screen. The load has inserted the number of the refused change. */
    private void theOpenErrorsCanBeReplayed() throws IOException, InterruptedException {
        assertThat(api.get("/api/errors").findValuesAsText("code"))
                .containsExactly(
                        "house-number-out-of-range",
                        "house-number-out-of-range",
                        "layout-mismatch",
                        "count-mismatch",
                        "change-of-absent-number");
        Files.writeString(
                site.configuration(),
                Files.readString(site.configuration()).replace("layout: centurylink-30w", "layout: oregon"));

        assertThat(replay("cpe", "layout-mismatch")).isEqualTo(1);
        assertThat(replay("sample", "change-of-absent-number"))
                .as("a change that a later insert has outdated")
                .isZero();
        Path guide = Files.writeString(site.folder.resolve("guide"), """
                prefixDirectional,street,streetSuffix,low,high,oddEven,community,state,esn
                W,JUNIPER,AVE,101,999,O,MESA,AZ,519
                W,JUNIPER,AVE,100,998,E,MESA,AZ,520
                """);
        Files.move(guide, site.folder.resolve("msag/guide.csv"));
        site.database().expect("SELECT MAX(high) FROM msag", "999");
        assertThat(replay("sample", "house-number-out-of-range")).isEqualTo(2);

        site.webhook.expect("address.community", "Marana", "Marana", "Marana", "Marana", "Marana", "BEND");
        site.database()
                .expect(
                        "SELECT number, esn FROM ali_record WHERE house_number = '999' ORDER BY 1",
                        "4805551500|519",
                        "4805552090|519");
    }

    private int replay(String source, String code) throws IOException, InterruptedException {
        return api.post("/api/errors/replay", Trees.write(Trees.of("source", source, "code", code)))
                .get("done")
                .asInt();
    }
}
