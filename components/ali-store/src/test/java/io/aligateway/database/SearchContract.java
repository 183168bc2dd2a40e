package io.aligateway.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Waiting;
import io.aligateway.model.Finding;
import io.aligateway.sql.Timestamps;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** How each engine must search and correct records, and filter screens. */
abstract class SearchContract extends CallersContract {
    private void index() {
        RecordSearch search = database.recordSearch();
        Waiting.patiently().until(() -> {
            search.waiting().ifPresent(search::add);
            return search.backlog().length() == 0;
        });
    }

    /** The last four digits of each match. */
    private String found(RecordQuery query, String after, int limit) {
        RecordSearch.Result result = database.recordSearch().find(query, after, limit);
        assertThat(result.unsearched()).isZero();
        return result.records().stream()
                .map(stored -> "" + Integer.parseInt(stored.record().number().substring(6)))
                .collect(Collectors.joining(" "));
    }

    /** Changes that the index has no use for, so that those before them are no longer searched directly. */
    private void bury() throws SQLException {
        tables.execute("""
                WITH RECURSIVE many (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM many WHERE n < 10000)
                INSERT INTO ali_record_history (number, function_code, changed_at, file_id, file_record, json)
                SELECT '4805559999', 'D', '2020-01-01T00:00:00.000Z', 'file', n, '{}' FROM many""");
    }

    @Test
    void aSearchGivesTheSameBeforeAndAfterTheIndexHasCaughtUp() throws IOException {
        apply(
                NenaFiles.insert(1),
                NenaFiles.record("I", 2)
                        .at(12, "2150")
                        .at(188, "O'BRIEN CAF\u00C9     ")
                        .at(226, "00288")
                        .text(),
                NenaFiles.record("I", 3)
                        .at(28, "STONE OR NOT")
                        .at(88, "ST ")
                        .at(188, "JUNIPER DENTAL  ")
                        .at(261, "RIVAL")
                        .text());
        Map<RecordQuery, String> expected = new LinkedHashMap<>();
        Map.of(
                        "215 west juniper avenue, Mesa",
                        "1",
                        "junip",
                        "1 2",
                        "jun",
                        "",
                        "215",
                        "1 3",
                        "st",
                        "3",
                        "stone OR not",
                        "3",
                        "\"juniper\" -(*):'& !\\",
                        "1 2",
                        "dental",
                        "")
                .forEach((address, lines) -> expected.put(new RecordQuery(null, null, address, null, null), lines));
        expected.put(new RecordQuery(null, "obrien cafe", null, null, null), "2");
        expected.put(new RecordQuery(null, "o\u2019brien caf\u00E9", "mesa", "0288", "smpl"), "2");
        expected.put(new RecordQuery("juniper", null, null, null, null), "1 2 3");
        expected.put(new RecordQuery(null, null, null, null, "rival"), "3");
        expected.put(new RecordQuery(null, null, null, "288", "rival"), "");

        expected.forEach((query, lines) ->
                assertThat(found(query, "", 9)).as(query.inWords()).isEqualTo(lines));
        index();
        expected.forEach((query, lines) ->
                assertThat(found(query, "", 9)).as(query.inWords()).isEqualTo(lines));
        assertThatThrownBy(() -> found(new RecordQuery("%", null, null, null, null), "", 9))
                .hasMessageContaining("give a name");
    }

    @Test
    void anIndexThatIsBehindShowsNothingWrongAndSaysWhatItMayMiss() throws IOException, SQLException {
        RecordQuery juniper = new RecordQuery(null, null, "juniper", null, null);
        apply(IntStream.rangeClosed(2, 7).mapToObj(NenaFiles::insert).toArray(String[]::new));
        index();
        apply(
                NenaFiles.insert(1),
                NenaFiles.record("D", 2).text(),
                NenaFiles.record("C", 3).at(28, "WILLOW ").text(),
                NenaFiles.record("C", 4).at(28, "WILLOW ").text());

        assertThat(found(juniper, "", 3)).isEqualTo("1 5 6");
        assertThat(found(juniper, "4805550001", 2)).isEqualTo("5 6");
        assertThat(found(juniper, "4805550006", 2)).isEqualTo("7");

        bury();
        RecordSearch.Result behind = database.recordSearch().find(juniper, "", 9);
        assertThat(behind.unsearched()).isEqualTo(4);
        assertThat(behind.records()).hasSize(3);
        index();
        assertThat(found(juniper, "", 9)).isEqualTo("1 5 6 7");
        assertThat(found(new RecordQuery("willow", null, null, null, null), "", 9))
                .isEqualTo("3 4");
    }

    @Test
    void aCorrectionNamesItsUserIsNoFileAndYieldsToWhatCameMeanwhile() throws IOException {
        apply(NenaFiles.insert(1));
        StoredRecord read = database.directory().find("4805550001").orElseThrow();
        Submission change =
                submissions(NenaFiles.record("C", 1).at(12, "217").text()).get(0);

        assertThat(database.corrections().apply(read, change, true, "sample", "night"))
                .isEmpty();
        assertThat(database.corrections().apply(read, change, true, "sample", "day"))
                .hasValue(Refusal.RECORD_CHANGED);
        assertThat(database.history().of("4805550001"))
                .extracting(Change::correctedBy)
                .containsExactly(null, "night");
        assertThat(database.corrections().carrierOf("4805550001")).hasValue("sample");
        assertThat(database.fileViews().newest(null, null, 9))
                .extracting(CarrierFile::id)
                .containsExactly("file");
        assertThat(database.pruning().filesDoneBefore(Instant.now().plusSeconds(600)))
                .isEmpty();

        database.files().add(file("queued", "sample"));
        assertThat(database.corrections()
                        .apply(database.directory().find("4805550001").orElseThrow(), change, true, "sample", "day"))
                .map(Refusal::code)
                .hasValue("file-waits");
        assertThat(tables.rows("SELECT house_number FROM ali_record")).containsExactly("217");
    }

    @Test
    void screensAreFilteredByEachOfTheirFields() {
        database.calls().add(List.of(call("a", Timestamps.now(), "CAF\u00C9 SAMPLE")));
        BiPredicate<String, String> matches = (key, value) -> {
            UnaryOperator<String> of = name -> key.equals(name) ? value : null;
            ScreenFilter filter = new ScreenFilter(
                    key.equals("q") ? List.of(value) : List.of(),
                    null,
                    null,
                    of.apply("feed"),
                    of.apply("class"),
                    of.apply("company"),
                    of.apply("esn"),
                    of.apply("finding"));
            List<StoredScreens.Facts> facts = new ArrayList<>();
            database.screens().forEachOfMatchingCalls(filter, facts::add);
            assertThat(database.screens().matchingIn(filter, List.of("a")))
                    .hasSameSizeAs(facts)
                    .hasSize((int) database.screens().count(filter));
            return !facts.isEmpty();
        };
        assertThat(List.of(
                        "q caf\u00E9",
                        "feed cpe",
                        "class wph2",
                        "class Wireless",
                        "company smpl",
                        "esn 00519",
                        "finding odd",
                        "finding any"))
                .allMatch(pair -> matches.test(pair.split(" ")[0], pair.split(" ")[1]));
        assertThat(List.of("q cafes", "feed cp", "class WPH1", "company SMP", "esn 51", "finding od"))
                .noneMatch(pair -> matches.test(pair.split(" ")[0], pair.split(" ")[1]));
        assertThat(database.screens().withIds(List.of("a")).get(0).record().findings())
                .extracting(Finding::code)
                .containsExactly("odd");
    }
}
