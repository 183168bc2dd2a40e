package io.aligateway.database;

import io.aligateway.model.AliRecord;
import io.aligateway.sql.Session;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The check, at the moment of loading, that a replayed record undoes nothing and is its carrier's last word on the number. */
final class ReplayedBatch {

    private static final String CODE = "outdated-replay";

    private final Arrivals arrivals;
    private final String fileId;

    /** The numbers whose last record in the batch is refused for its content. */
    private final Set<String> unsettled = new HashSet<>();

    /** The last insert or migrate of each number. An earlier one would take the number, and have this one refused. */
    private final Map<String, Submission> lastClaims = new HashMap<>();

    ReplayedBatch(Session sql, String fileId, Batch batch) throws SQLException {
        this.arrivals = new Arrivals(sql);
        this.fileId = fileId;
        for (Submission submission : arrivals.wasHeld(fileId) ? List.<Submission>of() : batch.records()) {
            if (submission.message() instanceof AliRecord record && record.number() != null) {
                if (submission.order() == null) {
                    unsettled.add(record.number());
                } else {
                    unsettled.remove(record.number());
                }
                if (isClaim(submission)) {
                    lastClaims.put(record.number(), submission);
                }
            }
        }
    }

    /** Null if the record may be applied, or is refused already. */
    @Nullable
    Refusal refusalOf(Submission submission) throws SQLException {
        Submission.Order order = submission.order();
        if (order == null) {
            return null;
        }
        if (unsettled.contains(order.number())) {
            return new Refusal(CODE, null, "a later record of the number was replayed with it, and is still refused");
        }
        if (isClaim(submission)
                && lastClaims.getOrDefault(order.number(), submission).record() != submission.record()) {
            return new Refusal(CODE, null, "a later record of the number was replayed with it, and takes its place");
        }
        return arrivals.after(fileId, submission.record(), order.number()).stream()
                .filter(Arrivals.Arrival::isFinal)
                .findFirst()
                .map(later -> new Refusal(CODE, null, later.describe()))
                .orElse(null);
    }

    private static boolean isClaim(Submission submission) {
        Submission.Order order = submission.order();
        return order != null && Set.of("I", "M").contains(order.function());
    }
}
