package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The table {@code ali_record}, within one transaction. It keeps the locks: a record belongs to the company that inserted it. */
final class Records {

    static final FieldColumns COLUMNS = new FieldColumns(
            Field.NUMBER,
            Field.COMPANY_ID,
            Field.CUSTOMER_NAME,
            Field.HOUSE_NUMBER,
            Field.HOUSE_NUMBER_SUFFIX,
            Field.PREFIX_DIRECTIONAL,
            Field.STREET,
            Field.STREET_SUFFIX,
            Field.POST_DIRECTIONAL,
            Field.COMMUNITY,
            Field.STATE,
            Field.LOCATION,
            Field.ZIP,
            Field.CLASS_CODE,
            Field.CLASS_OF_SERVICE,
            Field.SERVICE,
            Field.TYPE_OF_SERVICE,
            Field.EXCHANGE,
            Field.ESN,
            Field.PILOT_NUMBER,
            Field.ORDER_NUMBER,
            Field.EXTRACT_DATE,
            Field.COUNTY_ID,
            Field.SOURCE_ID,
            Field.ZIP_PLUS_4,
            Field.GENERAL_USE,
            Field.CUSTOMER_CODE,
            Field.COMMENTS,
            Field.LATITUDE,
            Field.LONGITUDE,
            Field.ELEVATION,
            Field.CELL_SITE,
            Field.SECTOR,
            Field.TAR_CODE,
            Field.RESERVED,
            Field.ALT_NUMBER,
            Field.EXPANDED_EXTRACT_DATE,
            Field.NENA_RESERVED,
            Field.COMPANY_ID_2,
            Field.RESERVED_2);
    private static final String INSERT = COLUMNS.insert("ali_record", "updated_at", "file_id", "file_record");
    private static final String DELETE = "DELETE FROM ali_record WHERE number = ?";

    private record Owner(@Nullable String companyId, boolean locked) {}

    private final Session sql;
    private final String fileId;
    private final Instant now = Timestamps.now();

    Records(Session sql, String fileId) {
        this.sql = sql;
        this.fileId = fileId;
    }

    /** Applies a record by its function code; or leaves the table as it is, and says why. */
    @Nullable
    Refusal apply(AliRecord record, long recordNumber) throws SQLException {
        String number = record.number();
        String function = requireNonNullElse(record.get(Field.FUNCTION), "");
        Owner owner = sql.first(
                        "SELECT company_id, unlocked_at FROM ali_record WHERE number = ?",
                        row -> new Owner(row.getString(1), row.getString(2) == null),
                        number)
                .orElse(null);
        Refusal refusal = owner == null
                ? ofAbsentNumber(function)
                : ofPresentNumber(function, owner, record.get(Field.COMPANY_ID));
        if (refusal != null) {
            return refusal;
        }
        sql.update(
                "INSERT INTO ali_record_history (number, function_code, company_id, changed_at, file_id, file_record, json) VALUES (?, ?, ?, ?, ?, ?, ?)",
                number,
                function,
                record.get(Field.COMPANY_ID),
                now,
                fileId,
                recordNumber,
                AliJson.write(record));
        if (function.equals("U")) {
            sql.update(
                    "UPDATE ali_record SET unlocked_at = ?, updated_at = ?, file_id = ?, file_record = ? WHERE number = ?",
                    now,
                    now,
                    fileId,
                    recordNumber,
                    number);
            return null;
        }
        if (owner != null) {
            sql.update(DELETE, number);
        }
        if (!function.equals("D")) {
            sql.update(INSERT, COLUMNS.values(record, now, fileId, recordNumber));
        }
        return null;
    }

    private static @Nullable Refusal ofAbsentNumber(String function) {
        return switch (function) {
            case "I" -> null;
            case "C" -> Refusal.CHANGE_OF_ABSENT_NUMBER;
            case "D" -> Refusal.DELETE_OF_ABSENT_NUMBER;
            case "U" -> Refusal.UNLOCK_OF_ABSENT_NUMBER;
            case "M" -> Refusal.MIGRATE_OF_ABSENT_NUMBER;
            default -> Refusal.BAD_FUNCTION_CODE;
        };
    }

    private static @Nullable Refusal ofPresentNumber(String function, Owner owner, @Nullable String companyId) {
        boolean same = Objects.equals(owner.companyId(), companyId);
        boolean owns = same && owner.locked();
        return switch (function) {
            case "I" -> same ? Refusal.NUMBER_EXISTS : Refusal.NUMBER_OF_OTHER_COMPANY;
            case "C" -> owns ? null : Refusal.CHANGE_BY_OTHER_COMPANY;
            case "D" -> owns ? null : Refusal.DELETE_BY_OTHER_COMPANY;
            case "U" -> owns ? null : Refusal.UNLOCK_BY_OTHER_COMPANY;
            case "M" -> owner.locked() ? Refusal.MIGRATE_OF_LOCKED_RECORD : null;
            default -> Refusal.BAD_FUNCTION_CODE;
        };
    }
}
