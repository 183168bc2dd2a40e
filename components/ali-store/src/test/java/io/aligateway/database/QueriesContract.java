package io.aligateway.database;

import static io.aligateway.fixture.NenaFiles.record;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.dynamic.DynamicData;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.journal.Event;
import io.aligateway.json.AliJson;
import io.aligateway.model.Address;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.msag.MsagFile;
import io.aligateway.screen.Layouts;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each engine must answer alike, besides applying records. */
abstract class QueriesContract extends RecordsContract {

    private final Instant now = Timestamps.now();

    @Test
    void callsAreFoundByAllOfTheirWordsInAnyCaseAndPagedNewestFirst() {
        database.calls().add(List.of(call("a", now.minusSeconds(2), "A"), call("b", now, "B"), call("c", now, "C")));

        assertThat(search(null, "0136", "555")).containsExactly("c", "b", "a");
        assertThat(search("c", "")).containsExactly("b", "a");
        assertThat(search(null, "0136", "%")).isEmpty();
        assertThat(search(null, "x\0y")).isEmpty();
        assertThat(database.callViews().screensOf("a"))
                .singleElement()
                .extracting("receivedAt")
                .isEqualTo(Timestamps.text(now.minusSeconds(2)));
        assertThat(database.callViews().lastCall()).hasValue(now);
    }

    @Test
    void aWholePhoneNumberIsFoundWhereverItStands() throws SQLException {
        List<String> columns = List.of(
                "number", "callback_number", "pilot_number", "customer_name", "street", "community", "location");
        database.calls()
                .add(Stream.concat(columns.stream(), Stream.of("none"))
                        .map(id -> call(id, now, "SAMPLE 888-555-0111"))
                        .toList());
        for (String column : columns) {
            tables.execute("UPDATE ali_message SET %s = '%s' WHERE id = '%1$s'"
                    .formatted(column, column.endsWith("number") ? "4805550177" : "CALL 1 (480) 555.0177X2"));
        }
        tables.execute("UPDATE ali_message SET carrier_phone = '8885550111'");

        assertThat(search(null, "4805550177")).containsExactlyInAnyOrderElementsOf(columns);
        assertThat(search(null, "5550177")).hasSameSizeAs(columns);
        assertThat(search(null, "8885550111")).contains("none").doesNotContain("customer_name");
        assertThat(search(null, "4805550178")).isEmpty();
        assertThat(List.of("(480) 555-0177", "+1 480 555 0177", "480/555-0177", "480\u2013555\u20130177"))
                .allSatisfy(typed -> assertThat(search(null, typed)).hasSameSizeAs(columns));
    }

    @Test
    void aNumberWithUnusualPunctuationIsFoundAsItIsWrittenAndByItsLastSevenDigits() {
        database.calls().add(List.of(call("slash", now, "SHOP 480/555-0177"), call("other", now, "SHOP 480/555-0178")));

        assertThat(search(null, "480/555-0177")).containsExactly("slash");
        assertThat(search(null, "555-0177")).containsExactly("slash");
    }

    @Test
    void theStateTheZipCodeAPartOfANumberAndAWordProcessorsPunctuationAreFound() throws SQLException {
        database.calls().add(List.of(call("a", now, "O'BRIEN-SAMPLE"), call("b", now, "OTHER")));
        tables.execute("UPDATE ali_message SET state = 'NV', zip = '89501-1234', number = '7755550143' WHERE id = 'a'");

        assertThat(List.of("nv", "89501", "89501-1234", "775-555", "O\u2019Brien\u2013Sample"))
                .allSatisfy(typed -> assertThat(search(null, typed)).containsExactly("a"));
    }

    @Test
    void aNulInACallHoldsNothingUp() {
        database.calls().add(List.of(call("a", now, "NUL\0HERE")));

        assertThat(database.callViews()
                        .find("a")
                        .orElseThrow()
                        .get("customerName")
                        .toString())
                .matches("NUL.HERE");
        assertThat(database.callViews().quality(Instant.EPOCH)).hasSize(1);
    }

    @Test
    void trafficAndQualityAreCounted() throws IOException {
        database.calls()
                .add(List.of(
                        call("a", now.minusSeconds(630), "A"), call("b", now, "B"), call("c", now, "C"), bid(now)));
        apply(NenaFiles.insert(1), NenaFiles.insert(1));

        assertThat(database.callViews().calls().counts())
                .hasSize(30)
                .endsWith(1L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 2L);
        assertThat(database.callViews().bids("ali").counts()).endsWith(0L, 1L);
        assertThat(Trees.write(database.callViews().quality(Instant.EPOCH)))
                .contains(
                        "\"calls\":3,\"wirelessCalls\":3,\"phase2Calls\":3,\"findings\":[{\"code\":\"odd\",\"count\":3}]");
        assertThat(Trees.write(database.fileViews().quality(Instant.EPOCH)))
                .isEqualTo(
                        "[{\"carrier\":\"sample\",\"files\":1,\"heldFiles\":0,\"records\":0,\"rejections\":[{\"code\":\"number-exists\",\"count\":1}]}]");
        assertThat(database.fileViews().records("sample").counts()).containsOnly(0L);
    }

    @Test
    void filesQueueInOrderAndOldRowsAreRemoved() throws IOException {
        CarrierFiles files = database.files();
        files.add(file("second", "sample"));
        apply(NenaFiles.insert(1), NenaFiles.insert(1));
        database.calls()
                .add(List.of(call("old", now.minusSeconds(9), "A"), call("new", now, "B"), bid(now.minusSeconds(9))));

        assertThat(files.next("sample").orElseThrow().status()).isEqualTo("applied");
        files.markReported(FILE, true);
        assertThat(files.next("sample")).hasValue(file("second", "sample"));
        files.markReturned(files.nextToReturn("sample").orElseThrow());
        assertThat(database.fileViews().newest(null, null, 9))
                .extracting(CarrierFile::id)
                .containsExactly("second", "file");
        assertThat(database.fileViews().newest("sample", "second", 9))
                .extracting(CarrierFile::id)
                .containsExactly("file");

        database.pruning().filesDoneBefore(now.plusSeconds(600)).forEach(database.pruning()::removeDetails);
        assertThat(database.pruning().callsBefore(now) + database.pruning().bidsBefore(now))
                .isEqualTo(2);
        assertThat(tables.rows("SELECT id, (SELECT COUNT(*) FROM carrier_file_rejection) FROM ali_message"))
                .containsExactly("new|0");
    }

    @Test
    void theDirectoryAndTheHistoryGiveBackWhatWasApplied() throws IOException, SQLException {
        apply(record("I", 2).text(), record("I", 1).text(), record("U", 1).text());
        tables.execute("UPDATE ali_record SET unlocked_at = '2020-01-02T03:04:05.006Z' WHERE unlocked_at IS NOT NULL");
        List<String> all = new ArrayList<>();
        database.directory().forEach(stored -> all.add(stored.record().number()));

        assertThat(all).containsExactly("4805550001", "4805550002");
        assertThat(database.directory().stranded("", 9))
                .extracting(StoredRecord::unlockedAt)
                .containsExactly(Instant.parse("2020-01-02T03:04:05.006Z"));
        assertThat(database.history().of("4805550001"))
                .extracting(Change::fileRecord)
                .containsExactly(2L, 3L);
        assertThat(database.history().after(database.history().placeAt(now), 9))
                .extracting(Change::fileRecord)
                .containsExactly(1L, 2L, 3L);
        assertThat(database.history().after(database.history().placeAt(now.plusSeconds(600)), 9))
                .isEmpty();
    }

    @Test
    void aBidFindsAConnectionWhileManyCarriersLoad() throws Exception {
        Batch batch = new Batch(submissions(record("D", 1).text()), true, false);
        Semaphore held = new Semaphore(0);
        List<Thread> loads = IntStream.range(0, 12)
                .mapToObj(carrier -> file("file" + carrier, "carrier" + carrier))
                .map(file -> new Thread(() -> {
                    database.files().add(file);
                    database.files().apply(file, batch, rejected -> held.acquireUninterruptibly());
                }))
                .toList();
        loads.forEach(Thread::start);
        try {
            Waiting.patiently().until(() -> loads.stream().allMatch(load -> load.getState() == Thread.State.WAITING));
            assertThat(database.directory().find("4805550001")).isEmpty();
        } finally {
            held.release(loads.size());
        }
        tables.expect("SELECT COUNT(*) FROM carrier_file_rejection", "12");
    }

    @Test
    void aGuideReplacesTheOneBefore() throws IOException {
        Address address = new Address("215", null, null, "Quarry", null, null, "Sample Mesa", "AZ", null, null);
        assertThat(database.guide().current().isEmpty()).isTrue();

        for (String esn : List.of("7", "8")) {
            replaceGuide("street,community,low,high,oddEven,esn\nQUARRY,SAMPLE MESA,1,999,B," + esn + "\n");
            assertThat(database.guide().current().check(address).esn()).isEqualTo(esn);
        }
        replaceGuide("esn,psap,police,fire,ems\n8,Sample PD,,,\n");

        assertThat(database.guide().agencies("8").orElseThrow().psap()).isEqualTo("Sample PD");
        assertThat(tables.rows("SELECT COUNT(*) FROM msag")).containsExactly("1");
    }

    @Test
    void dynamicDataIsKeptUnlessALaterFixIsThereOrItHasExpired() {
        DynamicStore store = database.dynamic();

        assertThat(store.put(fix("13:07:22"), Duration.ofMinutes(5))).isTrue();
        assertThat(store.put(fix("13:07:21"), Duration.ofMinutes(5))).isFalse();
        assertThat(store.find("5205550460").orElseThrow().fixedAt()).isEqualTo("2026-05-14T13:07:22Z");
        assertThat(store.put(fix("13:07:23"), Duration.ZERO)).isTrue();
        assertThat(store.find("5205550460")).isEmpty();
    }

    static Event call(String id, Instant time, String name) {
        AliRecord call = Layouts.named("centurylink-30w").decode(Screens.bytes(Screens.CENTURYLINK)).toBuilder()
                .set(Field.CUSTOMER_NAME, name)
                .add(Finding.warning("odd", "customerName", name))
                .build();
        Map<String, Object> content = Trees.read(AliJson.write(call));
        content.putAll(Map.of("callId", id, "sequence", 1));
        return Event.of(id, "feed", "cpe", time, 1L, content);
    }

    private static Event bid(Instant time) {
        return Event.of(
                "bid",
                "service",
                "ali",
                time,
                null,
                Map.of(
                        "kind",
                        Calls.BID,
                        "peer",
                        "p",
                        "number",
                        "5205550460",
                        "position",
                        "01",
                        "trunk",
                        "02",
                        "outcome",
                        "found",
                        "dynamic",
                        0));
    }

    private static DynamicData fix(String time) {
        return DynamicData.read(
                "{\"pani\": \"5205550460\", \"classOfService\": \"WPH1\", \"date\": \"2026-05-14\", \"time\": \"%s\"}"
                        .formatted(time));
    }

    private void replaceGuide(String csv) throws IOException {
        database.guide().replace(MsagFile.read(new ByteArrayInputStream(csv.getBytes(UTF_8))), "guide.csv");
    }

    private List<String> search(String after, String... words) {
        StoredScreens screens = database.screens();
        return screens
                .matching(
                        new ScreenFilter(
                                List.of(words), Instant.EPOCH, now.plusSeconds(1), null, null, null, null, null),
                        null,
                        after == null ? null : screens.placeOf(after).orElseThrow(),
                        true,
                        9)
                .stream()
                .map(StoredScreens.Place::id)
                .toList();
    }
}
