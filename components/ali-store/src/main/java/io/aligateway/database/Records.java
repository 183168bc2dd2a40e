package io.aligateway.database;

import io.aligateway.model.Field;
import io.aligateway.sql.Session;
import io.aligateway.sql.Timestamps;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A batch's changes to {@code ali_record}. It keeps the locks: a record belongs to the company that inserted it. The
 * records take effect in memory, one by one, and what results is written in bulk.
 */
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

    private static final List<String> RECORD = COLUMNS.names("updated_at", "file_id", "file_record");
    private static final List<String> HISTORY =
            List.of("number", "function_code", "company_id", "changed_at", "file_id", "file_record", "json");

    private record Owner(@Nullable String companyId, boolean locked) {}

    private final Session sql;
    private final String fileId;
    private final Instant now = Timestamps.now();
    private final Map<String, Owner> owners = new HashMap<>();
    private final Set<String> stored;
    private final Set<String> removed = new HashSet<>();
    private final Map<String, @Nullable Object[]> added = new LinkedHashMap<>();
    private final Map<String, Long> unlockedBy = new HashMap<>();
    private final List<@Nullable Object[]> history = new ArrayList<>();

    /** Reads who owns the numbers, which are all that {@link #apply} may be given. */
    Records(Session sql, String fileId, List<String> numbers) throws SQLException {
        this.sql = sql;
        this.fileId = fileId;
        sql.forEach(
                "SELECT number, company_id, unlocked_at FROM ali_record WHERE "
                        + sql.engine().isAmong("number"),
                row -> Map.entry(row.getString(1), new Owner(row.getString(2), row.getString(3) == null)),
                owner -> owners.put(owner.getKey(), owner.getValue()),
                numbers);
        this.stored = Set.copyOf(owners.keySet());
    }

    /** Applies a record by its function code; or changes nothing, and says why. */
    @Nullable
    Refusal apply(Submission.Order order, long recordNumber) {
        String number = order.number();
        String function = order.function();
        String companyId = order.companyId();
        Owner owner = owners.get(number);
        Refusal refusal = owner == null ? ofAbsentNumber(function) : ofPresentNumber(function, owner, companyId);
        if (refusal != null) {
            return refusal;
        }
        history.add(new @Nullable Object[] {number, function, companyId, now, fileId, recordNumber, order.json()});
        if (function.equals("U")) {
            owners.put(number, new Owner(companyId, false));
            unlockedBy.put(number, recordNumber);
            return null;
        }
        if (owner != null) {
            owners.remove(number);
            unlockedBy.remove(number);
            added.remove(number);
            removed.add(number);
        }
        if (!function.equals("D")) {
            owners.put(number, new Owner(companyId, true));
            order.row()[0] = now;
            order.row()[1] = fileId;
            added.put(number, order.row());
        }
        return null;
    }

    void write() throws SQLException {
        List<@Nullable Object[]> changed = new ArrayList<>();
        List<@Nullable Object[]> inserted = new ArrayList<>();
        added.forEach(
                (number, row) -> (removed.remove(number) && stored.contains(number) ? changed : inserted).add(row));
        if (!removed.isEmpty()) {
            sql.update("DELETE FROM ali_record WHERE " + sql.engine().isAmong("number"), removed);
        }
        sql.replace("ali_record", "number", RECORD, "unlocked_at", changed);
        sql.insert("ali_record", RECORD, inserted);
        sql.batch(
                "UPDATE ali_record SET unlocked_at = ?, updated_at = ?, file_id = ?, file_record = ? WHERE number = ?",
                unlockedBy.entrySet().stream()
                        .map(unlock -> new Object[] {now, now, fileId, unlock.getValue(), unlock.getKey()})
                        .toList());
        sql.insert("ali_record_history", HISTORY, history);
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
