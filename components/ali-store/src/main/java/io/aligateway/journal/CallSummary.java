package io.aligateway.journal;

import io.aligateway.sql.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code call_summary}. Each {@code seq} is that of a screen.
 *
 * @param callback the first that any of its screens had
 * @param screens the highest sequence in it
 * @param bestSeq 0 if it has no fix; null if that has yet to be worked out
 */
record CallSummary(
        long firstSeq,
        String callId,
        @Nullable String callback,
        int screens,
        long lastSeq,
        @Nullable Long bestSeq) {

    static final String COLUMNS = "first_seq, call_id, NULLIF(callback, ''), screens, last_seq, best_seq";

    static CallSummary of(ResultSet row) throws SQLException {
        return new CallSummary(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getInt(4),
                row.getLong(5),
                Session.nullableLong(row, "best_seq"));
    }

    /** Leaves the number out. */
    @Override
    public String toString() {
        return "CallSummary[" + callId + "]";
    }
}
