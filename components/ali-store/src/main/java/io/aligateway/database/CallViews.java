package io.aligateway.database;

import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Traffic;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What an operator asks of {@code ali_message} and {@code ali_bid}. */
public final class CallViews {

    private static final Duration STEP = Duration.ofMinutes(1);
    private static final int MAX_SCREENS = 500;

    private final Store store;

    CallViews(Store store) {
        this.store = store;
    }

    public Optional<Map<String, Object>> find(String id) {
        return store.read(sql -> sql.first("SELECT * FROM ali_message WHERE id = ?", CallViews::screen, id));
    }

    /** A call's first screen and its rebids, oldest first. */
    public List<Map<String, Object>> screensOf(String callId) {
        return store.read(sql -> sql.list(
                "SELECT * FROM ali_message WHERE call_id = ? ORDER BY received_at, journal_seq LIMIT ?",
                CallViews::screen,
                callId,
                MAX_SCREENS));
    }

    /** For each company id: its calls, the wireless ones, those that got the caller's own position, and its screens' findings. */
    public List<Map<String, Object>> quality(Instant since) {
        return store.read(sql -> {
            List<Map<String, Object>> companies = sql.rows("""
                    SELECT COALESCE(company_id, '') AS "companyId", COUNT(DISTINCT call_id) AS calls,
                      COUNT(DISTINCT CASE WHEN service = 'wireless' THEN call_id END) AS "wirelessCalls",
                      COUNT(DISTINCT CASE WHEN service = 'wireless' AND geo_source = 'caller' THEN call_id END) AS "phase2Calls"
                    FROM ali_message WHERE received_at >= ? GROUP BY 1 ORDER BY calls DESC""", since);
            List<Map<String, Object>> findings =
                    sql.rows("""
                    SELECT COALESCE(company_id, '') AS "companyId", value ->> 'code' AS code, COUNT(*) AS count
                    FROM ali_message, %s WHERE received_at >= ? AND duplicate = 0 GROUP BY 1, 2 ORDER BY count DESC""".formatted(sql.engine().objects("findings")), since);
            Map<String, List<Map<String, Object>>> byCompany = findings.stream()
                    .collect(Collectors.groupingBy(finding -> String.valueOf(finding.remove("companyId"))));
            companies.forEach(company -> company.put(
                    "findings", byCompany.getOrDefault(String.valueOf(company.get("companyId")), List.of())));
            return companies;
        });
    }

    public Traffic calls() {
        return Traffic.of(
                store, STEP, "SELECT received_at AS moment, 1 AS amount FROM ali_message WHERE received_at >= ?");
    }

    public Optional<Instant> lastCall() {
        return store.read(sql -> sql.first(
                "SELECT received_at FROM ali_message ORDER BY 1 DESC LIMIT 1",
                row -> Session.time(row, "received_at")));
    }

    public Traffic bids(String service) {
        return Traffic.of(
                store,
                STEP,
                "SELECT received_at AS moment, 1 AS amount FROM ali_bid WHERE service = ? AND received_at >= ?",
                service);
    }

    private static Map<String, Object> screen(ResultSet row) throws SQLException {
        return StoredScreen.of(row).toTree();
    }
}
