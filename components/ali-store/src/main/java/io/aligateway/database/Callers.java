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

    /** How far a carrier's clock may be from ours. */
    private static final Duration SKEW = Duration.ofSeconds(10);

    /** For this long after a caller was displaced, a message of theirs has just been overtaken. */
    private static final Duration IN_FLIGHT = Duration.ofMinutes(1);

    private static final Duration REMEMBERED = Duration.ofMinutes(5);

    /** What a message is to the call that has the pANI. */
    enum Standing {
        /** Its caller has the pANI now. */
        CURRENT,
        /** It is of a caller who has been displaced. */
        LATE,
        /** It is late, or else a displaced caller has dialled again. Neither caller can be shown. */
        IN_DOUBT
    }

    /** Also forgets those who were displaced in the future, by a clock that has been set back since. */
    void forgetOld() throws SQLException {
        sql.update(
                "DELETE FROM dynamic_caller WHERE held_until < ? OR (displaced = 1 AND held_until > ?)",
                now.minus(REMEMBERED),
                now.plus(IN_FLIGHT));
    }

    /** {@code fixedAt} is null if the message has no time of its fix. */
    Standing standingOf(Caller caller, @Nullable Instant fixedAt) throws SQLException {
        Instant displaced = sql.first(
                        "SELECT held_until FROM dynamic_caller WHERE pani = ? AND callback_number = ? AND displaced = 1",
                        row -> Session.time(row, "held_until"),
                        caller.pani(),
                        requireNonNullElse(caller.callbackNumber(), ""))
                .orElse(null);
        if (displaced == null
                || (fixedAt != null && fixedAt.isAfter(displaced.plus(SKEW)) && fixedAt.isBefore(now.plus(SKEW)))) {
            return Standing.CURRENT;
        }
        if (now.isBefore(displaced.plus(IN_FLIGHT))) {
            return Standing.LATE;
        }
        boolean taken = sql.first(
                        "SELECT 1 FROM dynamic_caller WHERE pani = ? AND displaced = 0 AND held_until > ? UNION SELECT 1 FROM dynamic_data WHERE pani = ?",
                        row -> true,
                        caller.pani(),
                        now,
                        caller.pani())
                .isPresent();
        return taken ? Standing.IN_DOUBT : Standing.CURRENT;
    }

    /** Gives the caller the pANI. A message with no callback number displaces nobody, since it may be of the same call. */
    void seat(Caller caller, Duration life) throws SQLException {
        if (caller.callbackNumber() != null) {
            sql.update(
                    "UPDATE dynamic_caller SET displaced = 1, held_until = ? WHERE pani = ? AND displaced = 0",
                    now,
                    caller.pani());
        }
        if (caller.isIdentified()) {
            sql.update("""
                    INSERT INTO dynamic_caller (pani, callback_number, held_until, displaced) VALUES (?, ?, ?, 0)
                    ON CONFLICT (pani, callback_number) DO UPDATE SET held_until = excluded.held_until, displaced = 0""", caller.pani(), caller.callbackNumber(), now.plus(life));
        }
    }

    /** The caller is remembered, so that the next one displaces them. */
    void endCall(String pani) throws SQLException {
        sql.update("UPDATE dynamic_caller SET held_until = ? WHERE pani = ? AND displaced = 0", now, pani);
    }
}
