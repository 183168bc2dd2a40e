package io.aligateway.database;

import io.aligateway.json.AliJson;
import io.aligateway.json.Delivery;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Kind;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code ali_message}.
 *
 * @param keys those that the gateway adds to a screen, such as {@code id} and {@code callId}
 */
public record StoredScreen(AliRecord record, Map<String, Object> keys) {
    public String id() {
        return String.valueOf(keys.get("id"));
    }

    public Map<String, Object> toTree() {
        return Delivery.tree(record, keys);
    }

    static StoredScreen of(ResultSet row) throws SQLException {
        AliRecord.Builder record = AliRecord.builder(Kind.ALI);
        Calls.COLUMNS.read(row, record);
        String findings = row.getString("findings");
        if (findings != null) {
            AliJson.read("{\"kind\":\"ali\",\"findings\":" + findings + "}")
                    .findings()
                    .forEach(record::add);
        }
        Map<String, Object> best = Trees.of(
                "latitude",
                decimal(row, "best_latitude"),
                "longitude",
                decimal(row, "best_longitude"),
                "uncertaintyMeters",
                decimal(row, "best_uncertainty"),
                "ageSeconds",
                Session.nullableLong(row, "best_age_seconds"));
        return new StoredScreen(
                record.build(),
                Trees.of(
                        "id", row.getString("id"),
                        "feed", row.getString("feed"),
                        "receivedAt", Timestamps.text(Session.time(row, "received_at")),
                        "callId", row.getString("call_id"),
                        "sequence", row.getLong("sequence"),
                        "duplicate", row.getBoolean("duplicate") ? true : null,
                        "bestFix", best.isEmpty() ? null : best));
    }

    private static @Nullable BigDecimal decimal(ResultSet row, String column) throws SQLException {
        double value = row.getDouble(column);
        return row.wasNull()
                ? null
                : new BigDecimal(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }

    /** Leaves the caller's data out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "StoredScreen[" + id() + "]";
    }
}
