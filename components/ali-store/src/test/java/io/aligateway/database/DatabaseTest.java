package io.aligateway.database;

import static io.aligateway.fixture.NenaFiles.record;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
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
import io.aligateway.tree.Trees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseTest {

    private static final CarrierFile FILE = new CarrierFile(
            "file",
            "sample",
            "daily.dat",
            "stamp",
            "archive",
            "digest",
            Instant.EPOCH,
            null,
            0,
            null,
            null,
            0,
            0,
            null);

    private final List<String> refused = new ArrayList<>();
    private Database database;
    private Tables tables;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = Database.open(folder.resolve("ali.db"));
        tables = Tables.in(folder.resolve("ali.db"));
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
                                "SELECT id, feed, received_at, number, callback_number, class_of_service, esn, latitude + 1, longitude, phase, call_date, confidence_percent, customer_name, extra FROM ali_message"))
                .containsExactly(
                        "a|cpe|1970-01-01T00:00:00.000Z|5205550460|5205550136|WPH2|519|33.43674|-111.22538|2|--11-03|null|O'Hare\"); DROP TABLE x;--|{\"code\":\"204\"}");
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

    private void apply(String... records) throws IOException {
        database.files()
                .apply(
                        FILE,
                        new Batch(submissions(records), true, false),
                        rejected -> rejected.values().forEach(rejection -> refused.add(rejection.code())));
    }

    private static List<Submission> submissions(String... records) throws IOException {
        NenaReader reader = new NenaReader(new ByteArrayInputStream(Screens.bytes(NenaFiles.lines(records))));
        List<Submission> batch = new ArrayList<>();
        for (AliMessage message = reader.next(); message != null; message = reader.next()) {
            batch.add(new Submission(reader.lastRecord(), reader.lastOffset(), reader.lastBytes(), message, null));
        }
        return batch;
    }
}
