package io.aligateway.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Screens;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.tree.Trees;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each step is a second on the clock, a sender, and what it sends. The journal is reopened for every one. */
class CallTrackingTest {

    private static final String PANI = "4065550100";
    private static final String CALLER = "4065550111";
    private static final String OTHER_CALLER = "4065550122";

    @TempDir
    private Path folder;

    private final Map<Object, String> names = new HashMap<>();
    private int frames;

    @Test
    void rebidsShareACallAndEachCarriesTheBestFixSoFarWithItsAge() {
        assertThat(send(0, "a", screen("01", CALLER, "cell-site", 1700))).isEqualTo("A1 best 1700 m, 0 s old");
        assertThat(send(20, "a", screen("01", CALLER, "caller", 5))).isEqualTo("A2 best 5 m, 0 s old");
        assertThat(send(50, "a", screen("01", CALLER, "cell-site", 2278))).isEqualTo("A3 best 5 m, 30 s old");
        assertThat(send(60, "a", screen("02", CALLER, "caller", 0))).isEqualTo("A4 best 5 m, 40 s old");
    }

    @Test
    void aCallersOwnFixBeatsATowersHoweverSmallItsUncertainty() {
        send(0, "a", screen("01", CALLER, "caller", 900));

        assertThat(send(5, "a", screen("01", CALLER, "cell-site", 50))).isEqualTo("A2 best 900 m, 5 s old");
    }

    @Test
    void theSecondHostsCopyIsADuplicateButTheSameHostsRepeatIsARebid() {
        AliRecord screen = screen("01", CALLER, "caller", 30);

        assertThat(List.of(
                        send(0, "a", screen),
                        send(1, "b", screen),
                        send(5, "a", screen),
                        send(6, "b", screen),
                        send(40, "b", screen)))
                .map(place -> place.split(" best")[0])
                .containsExactly("A1", "A1 duplicate", "A2", "A2 duplicate", "A3");
    }

    @Test
    void twoHostsBehindOneLinkAreToldApartByTheirOwnCode() {
        AliRecord.Builder screen = screen("01", null, null, 0).toBuilder();

        assertThat(List.of(
                        send(0, "a", screen.extra("code", "262").build()),
                        send(0, "a", screen.extra("code", "261").build())))
                .containsExactly("A1", "A1 duplicate");
    }

    @Test
    void aReusedPaniOrPositionNeverInheritsTheLastCallersFix() {
        send(0, "a", screen("01", CALLER, "caller", 5));

        assertThat(send(10, "a", screen("01", OTHER_CALLER, "cell-site", 1700))).isEqualTo("B1 best 1700 m, 0 s old");
        assertThat(send(20, "a", screen("01", null, null, 0))).isEqualTo("C1");
    }

    @Test
    void aCallWithoutACallbackGoesOnOnlyAtItsPositionAndSoon() {
        assertThat(List.of(
                        send(0, "a", screen("01", null, null, 0)),
                        send(30, "a", screen("01", null, null, 0)),
                        send(40, "a", screen("02", null, null, 0)),
                        send(200, "a", screen("01", null, null, 0)),
                        send(210, "a", screen("01", CALLER, null, 0))))
                .containsExactly("A1", "A2", "B1", "C1", "C2");
    }

    @Test
    void aCallEndsWhenItsLastPositionIsErasedOrAfterTenQuietMinutes() {
        send(0, "a", screen("01", CALLER, null, 0));
        send(20, "a", screen("02", CALLER, null, 0));
        send(30, "a", new Erase("01"));
        assertThat(send(40, "a", screen("02", CALLER, null, 0))).isEqualTo("A3");

        send(50, "a", new Erase("02"));
        assertThat(send(60, "a", screen("02", CALLER, null, 0))).isEqualTo("B1");
        assertThat(send(661, "a", screen("02", CALLER, null, 0))).isEqualTo("C1");
    }

    @ParameterizedTest
    @CsvSource({
        "TEXT,555-0460,''",
        "WXYZ,555-0460,''",
        "WPH2,555-0460,CALLBK=(911)000-0000",
        "RESD,911-0000,''",
        "WPH2,555-0460,CALLBK=(520)555-0460",
        "WPH1,555-0460,''"
    })
    void callersWhomNoNumberIdentifiesShareNothing(String word, String line, String location) {
        String first = Screens.CENTURYLINK
                .replace("WPH2", word)
                .replace("555-0460", line)
                .replace("CALLBK=(520)555-0136", "%-20s".formatted(location));
        String second = first.replace("+032.436740", "+032.536740").replace("     26", "    300");

        assertThat(List.of(send(0, "a", decoded(first)), send(20, "a", decoded(second))))
                .containsExactly("A1 best 26 m, 0 s old", "B1 best 300 m, 0 s old");
    }

    @Test
    void aRebidWithoutACallbackContinuesItsCallAtTheSamePlaceOnly() {
        assertThat(List.of(
                        send(0, "a", screen("01", null, "cell-site", 1700)),
                        send(20, "a", screen("01", null, "caller", 30)),
                        send(40, "a", screen("01", null, "caller", 50)),
                        send(60, "a", screen("01", null, "cell-site", 1700))))
                .containsExactly(
                        "A1 best 1700 m, 0 s old",
                        "A2 best 30 m, 0 s old",
                        "A3 best 30 m, 20 s old",
                        "B1 best 1700 m, 0 s old");
    }

    @Test
    void aFlaggedPositionIsNeverTheBestFix() {
        send(0, "a", decoded(Screens.CALIFORNIA));
        String better = Screens.CALIFORNIA.replace("METERS 37", "METERS 5 ");

        assertThat(send(10, "a", decoded(better.replace("-119.", "+119.")))).isEqualTo("A2 best 37 m, 10 s old");
        assertThat(send(20, "a", decoded(better.replace("-119.794", "-119.94"))))
                .isEqualTo("A3 best 37 m, 20 s old");
    }

    @Test
    void aPositionOfUnknownSourceBeatsATowers() {
        send(0, "a", decoded(Screens.CENTURYLINK.replace("WPH2", "WPH1")));

        assertThat(send(
                        9,
                        "a",
                        decoded(Screens.CENTURYLINK.replace("WPH2", "WDL2").replace("     26", "     50"))))
                .isEqualTo("A2 best 50 m, 0 s old");
    }

    @Test
    void uncertaintiesAreComparedAtOneConfidence() {
        send(
                0,
                "a",
                screen("01", CALLER, "caller", 12).toBuilder()
                        .set(Field.CONFIDENCE_PERCENT, "95")
                        .build());

        assertThat(send(
                        9,
                        "a",
                        screen("01", CALLER, "caller", 10).toBuilder()
                                .set(Field.CONFIDENCE_PERCENT, "5")
                                .build()))
                .isEqualTo("A2 best 12 m, 9 s old");
    }

    @Test
    void aCallDoesNotComeRoundAgainWhenTheClockIsSetBack() {
        // The frames that the three steps below stand for.
        List<Instant> times =
                Stream.of(3600, 30, 3610).map(Instant.EPOCH::plusSeconds).toList();
        try (Journal journal = Journal.open(folder.resolve("journal.db"))) {
            times.forEach(time ->
                    journal.append("cpe", "a", Frame.sound(new byte[0], 0), new Origin("at-" + time, "cpe", time)));
        }
        send(3600, "a", screen("01", null, null, 0));
        send(30, "a", new Erase("09"));

        assertThat(send(3610, "a", screen("01", null, null, 0))).isEqualTo("B1");
    }

    private static AliMessage decoded(String frame) {
        return SpillDecoder.anyBuiltIn().decode(Frame.sound(Screens.bytes(frame), 0));
    }

    private static AliRecord screen(String position, String callback, String source, int uncertainty) {
        AliRecord.Builder screen = AliRecord.builder(Kind.ALI)
                .set(Field.POSITION, position)
                .set(Field.NUMBER, PANI)
                .set(Field.PILOT_NUMBER, PANI)
                .set(Field.CALLBACK_NUMBER, callback);
        return source == null
                ? screen.build()
                : screen.set(Field.LATITUDE, "47.5")
                        .set(Field.LONGITUDE, "-111.3")
                        .set(Field.GEO_SOURCE, source)
                        .set(Field.UNCERTAINTY_METERS, "" + uncertainty)
                        .build();
    }

    /** The message's place, with calls named A, B, C as they appear. */
    private String send(int second, String sender, AliMessage message) {
        StoredFrame frame = new StoredFrame(
                ++frames,
                "frame-" + frames,
                "cpe",
                null,
                Instant.EPOCH.plusSeconds(second),
                sender,
                Frame.sound(new byte[0], 0),
                null);
        try (Journal journal = Journal.open(folder.resolve("journal.db"))) {
            EventReader reader =
                    journal.reader("reader-" + frames, Set.of(message.kind().key()));
            journal.publish(frame, List.of(new DecodedFrame(frame, message)), List.of());
            Map<String, Object> event = Trees.read(reader.waiting().get(0).json());
            if (message instanceof Erase) {
                return "";
            }
            names.putIfAbsent(event.get("callId"), Character.toString('A' + names.size()));
            return names.get(event.get("callId"))
                    + event.get("sequence")
                    + (event.containsKey("duplicate") ? " duplicate" : "")
                    + (event.containsKey("bestFix")
                            ? " best " + Trees.at(event, "bestFix.uncertaintyMeters") + " m, "
                                    + Trees.at(event, "bestFix.ageSeconds") + " s old"
                            : "");
        }
    }

    @Test
    void callsAndErrorsFromBeforeTheSummariesGoOnAfterTheMigration() throws SQLException {
        send(0, "a", screen("01", null, "cell-site", 1700));
        send(10, "a", screen("01", CALLER, "caller", 5));
        send(20, "a", screen("01", CALLER, "caller", 40));
        Path file = folder.resolve("journal.db");
        Path older = folder.resolve("older.db");
        Flyway.configure()
                .dataSource("jdbc:sqlite:" + older, "", "")
                .locations("classpath:io/aligateway/migrations/journal")
                .target("3")
                .load()
                .migrate();
        try (Journal journal = Journal.open(file)) {
            journal.errors()
                    .add(Stream.of("one", "two", "three")
                            .map(id -> ErrorEntry.of(
                                    id, "feed", "a", "host", new Rejection("no-layout", id, 0, null), new byte[0]))
                            .toList());
            journal.errors().resolve(List.of(journal.errors().withId("three").orElseThrow()), "dismissed");
            assertThat(journal.views().causes())
                    .singleElement()
                    .satisfies(
                            cause -> assertThat(cause).containsEntry("count", 2).containsEntry("message", "two"));
        }
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + older);
                Statement sql = connection.createStatement()) {
            sql.execute("ATTACH '" + file + "' AS newer");
            for (String table : List.of("frame", "event", "call_screen", "cursor", "error")) {
                sql.execute("INSERT INTO " + table + " SELECT * FROM newer." + table);
            }
        }
        assertThat(older.toFile().renameTo(file.toFile())).isTrue();

        assertThat(send(30, "a", screen("02", CALLER, "cell-site", 1700))).isEqualTo("A4 best 5 m, 20 s old");
        assertThat(send(40, "a", screen("01", OTHER_CALLER, "cell-site", 1700))).startsWith("B1");
        try (Journal journal = Journal.open(file)) {
            assertThat(journal.views().causes())
                    .singleElement()
                    .satisfies(cause -> assertThat(cause).containsEntry("count", 2));
        }
    }
}
