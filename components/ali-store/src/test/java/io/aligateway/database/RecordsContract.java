package io.aligateway.database;

import static io.aligateway.fixture.NenaFiles.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Postgres;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.journal.Event;
import io.aligateway.json.AliJson;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.nena.NenaReader;
import io.aligateway.screen.Layouts;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.tree.Trees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How each engine must store calls and apply records. */
abstract class RecordsContract {

    static final CarrierFile FILE = file("file", "sample");

    private final List<String> refused = new ArrayList<>();
    JdbcAddress address;
    Database database;
    Tables tables;

    abstract JdbcAddress newDatabase() throws IOException, SQLException;

    @BeforeEach
    void open() throws IOException, SQLException {
        address = newDatabase();
        database = Database.open(address);
        tables = Postgres.tablesOf(address);
        database.files().add(FILE);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aCallHasRealColumnsKeepsItsTextAsTextAndIsStoredOnce() {
        AliRecord call = Layouts.named("centurylink-30w").decode(Screens.bytes(Screens.CENTURYLINK)).toBuilder()
                .set(Field.CUSTOMER_NAME, "O'Hare\"); DROP TABLE x;--")
                .build();
        List<Event> events = List.of(Event.of(
                "a",
                "feed",
                "cpe",
                Instant.EPOCH,
                1L,
                Trees.read(AliJson.write(call).replaceFirst("\\{", "{\"callId\":\"a\",\"sequence\":1,"))));

        database.calls().add(events);
        database.calls().add(events);

        assertThat(
                        tables.rows(
                                "SELECT id, feed, CASE WHEN received_at = '1970-01-01T00:00:00.000Z' THEN 'on time' END, number, callback_number, class_of_service, esn, latitude + 1, longitude, phase, call_date, confidence_percent, customer_name, extra FROM ali_message"))
                .containsExactly(
                        "a|cpe|on time|5205550460|5205550136|WPH2|519|33.43674|-111.22538|2|--11-03|null|O'Hare\"); DROP TABLE x;--|{\"code\":\"204\"}");
    }

    @Test
    void everyFieldOfARecordHasItsColumn() throws IOException {
        apply(new Positions(NenaFiles.FULL).at(1, "I").text());

        AliRecord sent = (AliRecord) new NenaReader(new ByteArrayInputStream(Screens.bytes(NenaFiles.FULL))).next();
        for (Field field : Field.ALL) {
            if (sent.get(field) != null && field != Field.FUNCTION && !Meaning.DERIVED.contains(field)) {
                assertThat(tables.rows("SELECT " + field.name() + " FROM ali_record"))
                        .as(field.path())
                        .containsExactly(sent.get(field));
            }
        }
    }

    @Test
    void recordsTakeEffectInFileOrderAndAChangeReplacesTheWholeRecord() throws IOException {
        apply(
                record("I", 1).at(128, "APT 4").text(),
                record("I", 2).text(),
                record("C", 1).at(12, "217").text(),
                record("D", 2).text(),
                record("I", 2).at(12, "900").text());

        assertThat(tables.rows("SELECT number, house_number, location, file_record FROM ali_record ORDER BY number"))
                .containsExactly("4805550001|217|null|3", "4805550002|900|null|5");
        assertThat(database.files().applied(FILE)).isEqualTo(Map.of("I", 3L, "C", 1L, "D", 1L));
    }

    @ParameterizedTest
    @CsvSource({
        "C,2,SMPL,712",
        "D,2,SMPL,704",
        "U,2,SMPL,753",
        "M,2,SMPL,754",
        "X,2,SMPL,751",
        "I,1,SMPL,702",
        "I,1,RIVAL,792",
        "C,1,RIVAL,756",
        "D,1,RIVAL,757",
        "U,1,RIVAL,758",
        "M,1,RIVAL,755"
    })
    void aRecordThatBreaksALockRuleIsRefusedWithItsCodeAndChangesNothing(
            String function, int line, String company, long code) throws IOException {
        apply(
                NenaFiles.insert(1),
                record(function, line).at(12, "999").at(261, company).text());

        assertThat(database.files().rejections(FILE, 0, 10))
                .extracting(RejectedRecord::returnCode)
                .containsExactly(code);
        assertThat(tables.rows("SELECT number, house_number, company_id, unlocked_at FROM ali_record"))
                .containsExactly("4805550001|215|SMPL|null");
    }

    @Test
    void anUnlockedRecordTakesOnlyAMigrateWhichChangesItsOwner() throws IOException {
        apply(
                NenaFiles.insert(1),
                record("U", 1).text(),
                record("C", 1).text(),
                record("M", 1).at(12, "300").at(261, "RIVAL").text(),
                record("D", 1).text());

        assertThat(refused).containsExactly("change-by-other-company", "delete-by-other-company");
        assertThat(tables.rows("SELECT house_number, company_id, unlocked_at FROM ali_record"))
                .containsExactly("300|RIVAL|null");
    }

    @Test
    void aBatchAndItsCheckpointAreCommittedTogetherOrNotAtAll() throws IOException {
        Batch batch = new Batch(submissions(NenaFiles.insert(1), NenaFiles.insert(1)), false, false);

        assertThatThrownBy(() -> database.files().apply(FILE, batch, rejected -> {
                    throw new IllegalStateException("no error channel");
                }))
                .hasMessage("no error channel");
        assertThat(tables.rows("SELECT checkpoint, (SELECT COUNT(*) FROM ali_record) FROM carrier_file"))
                .containsExactly("0|0");

        database.files().apply(FILE, batch, rejected -> {});
        assertThatThrownBy(() -> database.files().apply(FILE, batch, rejected -> {}))
                .hasMessageContaining("has been applied already");
        assertThat(tables.rows("SELECT checkpoint, (SELECT COUNT(*) FROM ali_record) FROM carrier_file"))
                .containsExactly("2|1");
    }

    @Test
    void aLaterBatchChangesUnlocksAndDeletesWhatAnEarlierOneStored() throws IOException {
        apply(
                NenaFiles.insert(1),
                NenaFiles.insert(2),
                NenaFiles.insert(3),
                record("U", 3).text());

        apply(
                record("C", 1).at(12, "217").text(),
                record("U", 1).text(),
                record("D", 2).text(),
                record("M", 3).at(261, "RIVAL").text());

        assertThat(refused).isEmpty();
        assertThat(
                        tables.rows(
                                "SELECT number, house_number, company_id, COUNT(unlocked_at), file_record FROM ali_record GROUP BY number ORDER BY number"))
                .containsExactly("4805550001|217|SMPL|1|2", "4805550003|215|RIVAL|0|4");
    }

    @Test
    void textThatABulkLoadCouldMistakeStaysText() throws IOException {
        AliRecord record = ((AliRecord) submissions(NenaFiles.insert(1)).get(0).message())
                .toBuilder()
                        .set(Field.CUSTOMER_NAME, "\\N")
                        .set(Field.COMMENTS, "é\t\"\\.\r\n\\.\n'".repeat(4000))
                        .build();

        database.files()
                .apply(
                        FILE,
                        new Batch(List.of(new Submission(1, 0, new byte[0], record, null)), true, false),
                        rejected -> {});

        assertThat(tables.rows("SELECT customer_name, comments FROM ali_record"))
                .containsExactly("\\N|" + record.get(Field.COMMENTS));
        assertThat(AliJson.read(database.history().of("4805550001").get(0).json()))
                .isEqualTo(record);
    }

    static CarrierFile file(String id, String carrier) {
        return new CarrierFile(
                id, carrier, "daily.dat", "stamp", id, "digest", Instant.EPOCH, null, 0, null, null, 0, 0, null);
    }

    void apply(String... records) throws IOException {
        database.files()
                .apply(
                        database.fileViews().find(FILE.id()).orElseThrow(),
                        new Batch(submissions(records), true, false),
                        rejected -> rejected.values().forEach(rejection -> refused.add(rejection.code())));
    }

    static List<Submission> submissions(String... records) throws IOException {
        NenaReader reader = new NenaReader(new ByteArrayInputStream(Screens.bytes(NenaFiles.lines(records))));
        List<Submission> batch = new ArrayList<>();
        for (AliMessage message = reader.next(); message != null; message = reader.next()) {
            batch.add(new Submission(reader.lastRecord(), reader.lastOffset(), reader.lastBytes(), message, null));
        }
        return batch;
    }
}
