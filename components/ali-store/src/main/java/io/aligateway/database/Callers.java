package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.dynamic.Caller;
import io.aligateway.sql.Session;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The table {@code dynamic_caller}, within one transaction: who has each pANI, and who had it before. */
record Callers(Session sql, Instant now) {

    /** Times that are closer than this are in no known order: a fix may have whole seconds only. */
    private static final Duration SAME_MOMENT = Duration.ofSeconds(2);

    /** How far a carrier's clock may be from ours. */
    private static final Duration SKEW = Duration.ofSeconds(10);

    /** How long a message may be on its way. */
    private static final Duration IN_FLIGHT = Duration.ofMinutes(1);

    private static final Duration REMEMBERED = Duration.ofMinutes(5);

    /** What a message is to the call that has the pANI. */
    enum Standing {
        /** Its caller has the pANI now. */
        CURRENT,
        /** It is of a call that is over. */
        LATE,
        /** It is late, or else its caller has the pANI after all. Neither caller can be shown. */
        IN_DOUBT
    }

    private record Past(boolean displaced, Instant since) {}

    /** Also forgets what ended in the future, by a clock that has been set back since. */
    void forgetOld() throws SQLException {
        sql.update(
                "DELETE FROM dynamic_caller WHERE held_until < ? OR (state <> 'current' AND held_until > ?)",
                now.minus(REMEMBERED),
                now.plus(IN_FLIGHT));
    }

    /** {@code fixedAt} is null if the message has no time of its fix. */
    Standing standingOf(Caller caller, @Nullable Instant fixedAt) throws SQLException {
        Past past = sql.first(
                        "SELECT state, held_until FROM dynamic_caller WHERE pani = ? AND callback_number = ? AND state <> 'current'",
                        row -> new Past(row.getString("state").equals("displaced"), Session.time(row, "held_until")),
                        caller.pani(),
                        requireNonNullElse(caller.callbackNumber(), ""))
                .orElse(null);
        if (past == null || isBetween(fixedAt, past.since().plus(SKEW), now.plus(SKEW))) {
            return Standing.CURRENT;
        }
        boolean justNow = now.isBefore(past.since().plus(IN_FLIGHT));
        if (!past.displaced()) {
            // A caller who was cut off dials again at once, so only a fix from the ended call's last minute is late.
            return justNow
                            && isBetween(
                                    fixedAt,
                                    past.since().minus(IN_FLIGHT),
                                    past.since().minus(SAME_MOMENT))
                    ? Standing.LATE
                    : Standing.CURRENT;
        }
        if (justNow && caller.isIdentified() && !isBetween(fixedAt, past.since().plus(SAME_MOMENT), now.plus(SKEW))) {
            return Standing.LATE;
        }
        return isTaken(caller.pani()) ? Standing.IN_DOUBT : Standing.CURRENT;
    }

    /** Whether this caller was the last to come with a callback number. */
    boolean isSeated(Caller caller) throws SQLException {
        return sql.first(
                        "SELECT 1 FROM dynamic_caller WHERE pani = ? AND callback_number = ? AND state = 'current'",
                        row -> true,
                        caller.pani(),
                        requireNonNullElse(caller.callbackNumber(), ""))
                .isPresent();
    }

    /** Gives the caller the pANI. A message with no callback number displaces nobody, since it may be of the same call. */
    void seat(Caller caller, Duration life) throws SQLException {
        if (caller.callbackNumber() != null) {
            sql.update(
                    "UPDATE dynamic_caller SET state = 'displaced', held_until = ? WHERE pani = ? AND state <> 'displaced'",
                    now,
                    caller.pani());
            sql.update("""
                    INSERT INTO dynamic_caller (pani, callback_number, held_until, state) VALUES (?, ?, ?, 'current')
                    ON CONFLICT (pani, callback_number) DO UPDATE SET held_until = excluded.held_until, state = 'current'""", caller.pani(), caller.callbackNumber(), now.plus(life));
        }
    }

    void endCall(String pani) throws SQLException {
        sql.update(
                "UPDATE dynamic_caller SET state = 'ended', held_until = ? WHERE pani = ? AND state = 'current'",
                now,
                pani);
    }

    private boolean isTaken(String pani) throws SQLException {
        return sql.first(
                        "SELECT 1 FROM dynamic_caller WHERE pani = ? AND state = 'current' AND held_until > ? UNION SELECT 1 FROM dynamic_data WHERE pani = ?",
                        row -> true,
                        pani,
                        now,
                        pani)
                .isPresent();
    }

    private static boolean isBetween(@Nullable Instant time, Instant from, Instant until) {
        return time != null && time.isAfter(from) && time.isBefore(until);
    }
}
