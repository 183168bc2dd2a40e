package io.aligateway.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.dynamic.DynamicData;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How each engine must keep the callers on one pANI apart. */
abstract class CallersContract extends QueriesContract {

    private static final String PANI = "4805550150";
    private static final String FIRST = "6025550111";
    private static final String SECOND = "6025550122";
    private static final Duration LIFE = Duration.ofMinutes(5);

    @Test
    void aNewCallerEndsTheLastOneWhateverTheirTimesAndALateMessageStaysOut() {
        assertThat(List.of(
                        put(FIRST, "13:07:00"),
                        put(SECOND, "13:02:00"),
                        put(FIRST, "13:07:10"),
                        put(SECOND, "13:01:00")))
                .containsExactly(true, true, false, false);
        assertThat(shown()).contains(SECOND, "13:02:00");
    }

    @Test
    void aCallThatWasEndedIsDisplacedByTheNextAllTheSame() {
        put(FIRST, "13:07:00");
        database.dynamic().remove(PANI);

        assertThat(List.of(put(SECOND, "13:07:05"), put(FIRST, "13:07:10"))).containsExactly(true, false);
    }

    @Test
    void aFixAfterMidnightIsLaterThoughItHasTheCallsDate() {
        assertThat(List.of(put(FIRST, "23:59:55"), put(FIRST, "00:00:12"), put(FIRST, "23:59:58")))
                .containsExactly(true, true, false);
    }

    @Test
    void handsetsThatShareAStandInAreNeverOneCall() {
        assertThat(List.of(
                        put(FIRST, "13:08:00"),
                        put("9110000000", "13:07:00"),
                        put("9110000000", "13:02:00"),
                        put(FIRST, "13:08:10")))
                .containsExactly(true, true, true, false);
    }

    @Test
    void aDisplacedCallerWhoDialsAgainIsKnownByAFreshFixAndInDoubtNobodyIsShown() throws SQLException {
        put(FIRST, "13:07:00");
        put(SECOND, "13:07:05");
        tables.execute("UPDATE dynamic_caller SET held_until = '"
                + Timestamps.text(Instant.now().minusSeconds(120)) + "' WHERE state = 'displaced'");

        assertThat(put(FIRST, "13:07:10")).isFalse();
        assertThat(shown()).isEmpty();
        assertThat(put(FIRST, 0)).isTrue();
        assertThat(shown()).contains(FIRST);
    }

    @Test
    void aMessageThatWasOnItsWayDoesNotBringAnEndedCallBackButANewCallIsTaken() {
        put(FIRST, -31);
        database.dynamic().remove(PANI);

        assertThat(List.of(put(FIRST, -30), put(FIRST, 1))).containsExactly(false, true);
    }

    @Test
    void aCallerWhoseFixIsNewerThanTheirDisplacementPutsTheOtherInDoubt() {
        put(SECOND, 0);
        put(FIRST, -120);

        put(SECOND, 8);

        assertThat(shown()).doesNotContain(FIRST);
    }

    @Test
    void aLateMessageDoesNotReplaceOneWithNoCallbackNumberNorAStandInsTheNextCaller() {
        assertThat(List.of(put(FIRST, -31), put(null, 0), put(FIRST, -30))).containsExactly(true, true, false);
        assertThat(List.of(put("9110000000", -50), put(SECOND, 0), put("9110000000", -40), put(SECOND, 1)))
                .containsExactly(true, true, false, true);
    }

    @Test
    void aTowersTimeHoldsOffNoFixOfTheCaller() {
        put(FIRST, "13:07:18");
        String fix = message(FIRST, "2026-05-14", "13:07:15")
                .toJson()
                .replace("\"WPH1\"", "\"WPH2\",\"caller\":{\"latitude\":33.2,\"longitude\":-111.2}");

        assertThat(database.dynamic().put(DynamicData.read(fix), LIFE)).isTrue();
    }

    @Test
    void aTimeInTheFutureHoldsOffNoLaterFix() {
        assertThat(List.of(put(FIRST, 3600), put(FIRST, 0))).containsExactly(true, true);
    }

    /** Setting the clock back leaves what was stored an hour in the future. */
    @Test
    void dataExpiresOnTimeWhenTheClockIsSetBack() throws SQLException {
        String later = Timestamps.text(Instant.now().plusSeconds(3600));
        database.dynamic().put(message(FIRST, "2026-05-14", "13:07:00"), Duration.ZERO);
        tables.execute("UPDATE dynamic_data SET expires_at = '" + later + "'");

        assertThat(shown()).isEmpty();
        tables.execute("UPDATE dynamic_data SET stored_at = '" + later + "'");
        assertThat(shown()).as("stored by another process").isEmpty();
    }

    private boolean put(String callback, String time) {
        return database.dynamic().put(message(callback, "2026-05-14", time), LIFE);
    }

    private boolean put(String callback, int secondsFromNow) {
        String[] fix =
                Timestamps.text(Instant.now().plusSeconds(secondsFromNow)).split("[T.]");
        return database.dynamic().put(message(callback, fix[0], fix[1]), LIFE);
    }

    private String shown() {
        return database.dynamic().find(PANI).map(DynamicData::toJson).orElse("");
    }

    private static DynamicData message(String callback, String date, String time) {
        return DynamicData.read(Trees.write(Trees.of(
                "pani", PANI, "callbackNumber", callback, "classOfService", "WPH1", "date", date, "time", time)));
    }
}
