package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.dynamic.Caller;
import io.aligateway.dynamic.DynamicData;
import io.aligateway.meaning.Meaning;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What carriers say about the call on each pANI. */
public final class DynamicStore {

    /** How far another machine's clock may be ahead of ours. */
    private static final Duration SKEW = Duration.ofMinutes(1);

    /**
     * A call's latest message, and how long ago it was stored.
     *
     * @param call the same for all messages that are known to be of one call; null for a message that an older version has stored
     */
    public record Latest(
            DynamicData data, Duration age, @Nullable UUID call) {}

    /**
     * A pANI's static record.
     *
     * @param carrier the one whose file last changed it
     */
    public record Shell(boolean wireless, String companyId, String carrier) {}

    /** A message that this process has stored, with its age on the monotonic clock: the wall clock may be set back. */
    private record Own(Instant storedAt, long since, Duration life) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - since);
        }

        boolean hasExpired() {
            return age().compareTo(life) >= 0;
        }
    }

    private record Row(
            String json, Instant storedAt, @Nullable String call) {
        Latest aged(Duration age) {
            return new Latest(DynamicData.read(json), age, call == null ? null : UUID.fromString(call));
        }
    }

    private final Store store;
    private final Map<String, Own> own = new ConcurrentHashMap<>();

    DynamicStore(Store store) {
        this.store = store;
    }

    /**
     * Replaces all that was known about the pANI, so that nothing of its last caller is left. False if the message has been overtaken:
     * by a later fix of the same call, or by the next caller.
     */
    public boolean put(DynamicData data, Duration life) {
        Own stored = new Own(Timestamps.now(), System.nanoTime(), life);
        boolean taken = change(callers -> {
            Session sql = callers.sql();
            boolean seated = callers.isSeated(data.caller());
            if (!admit(callers, data.caller(), data.fixedNear(callers.now()), life)) {
                return false;
            }
            Optional<Latest> last = latest(sql, data.pani());
            if (last.filter(known -> outdates(known.data(), data, seated, callers.now()))
                    .isPresent()) {
                return false;
            }
            delete(sql, data.pani());
            sql.update(
                    "INSERT INTO dynamic_data (pani, fixed_at, stored_at, expires_at, json, call_key) VALUES (?, ?, ?, ?, ?, ?)",
                    data.pani(),
                    data.fixedAt(),
                    stored.storedAt(),
                    stored.storedAt().plus(life),
                    data.toJson(),
                    last.filter(known -> isSameCall(known.data(), data))
                            .map(Latest::call)
                            .orElseGet(UUID::randomUUID)
                            .toString());
            return true;
        });
        if (taken) {
            own.merge(data.pani(), stored, (one, other) -> one.since() - other.since() > 0 ? one : other);
        }
        return taken;
    }

    /** Only a callback number tells that two messages are of one call, unless one repeats the other. */
    private static boolean isSameCall(DynamicData stored, DynamicData message) {
        return message.caller().isIdentified()
                ? message.caller().equals(stored.caller())
                : message.toJson().equals(stored.toJson());
    }

    /** Takes note of a message that was refused. Unless it is of the same caller, or is late, what is known is no longer this call's. */
    public void refuse(Caller caller, Duration life) {
        change(callers -> admit(callers, caller, null, life)
                && latest(callers.sql(), caller.pani())
                        .filter(last -> caller.isIdentified()
                                && caller.equals(last.data().caller()))
                        .isEmpty()
                && delete(callers.sql(), caller.pani()));
    }

    /** Forgets the pANI's call; false if there was none. */
    public boolean remove(String pani) {
        return change(callers -> {
            callers.endCall(pani);
            return delete(callers.sql(), pani);
        });
    }

    public Optional<DynamicData> find(String pani) {
        return latest(pani).map(Latest::data);
    }

    public Optional<Latest> latest(String pani) {
        return store.read(sql -> latest(sql, pani));
    }

    public Optional<Shell> shell(String pani) {
        return store.read(sql -> sql.first(
                "SELECT service, company_id, carrier FROM ali_record LEFT JOIN carrier_file ON id = file_id WHERE number = ?",
                row -> new Shell(
                        Meaning.WIRELESS.equals(row.getString(1)),
                        requireNonNullElse(row.getString(2), ""),
                        requireNonNullElse(row.getString(3), "")),
                pani));
    }

    private interface Step {
        boolean make(Callers callers) throws SQLException;
    }

    /** Makes a change once what has expired, by either clock, is gone. */
    private boolean change(Step change) {
        Map<String, Own> expired = own.entrySet().stream()
                .filter(entry -> entry.getValue().hasExpired())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        boolean result = store.write(sql -> {
            sql.takeTurn("dynamic_data");
            Callers callers = new Callers(sql, Timestamps.now());
            sql.update("DELETE FROM dynamic_data WHERE expires_at <= ?", callers.now());
            for (Map.Entry<String, Own> entry : expired.entrySet()) {
                sql.update(
                        "DELETE FROM dynamic_data WHERE pani = ? AND stored_at = ?",
                        entry.getKey(),
                        entry.getValue().storedAt());
            }
            callers.forgetOld();
            return change.make(callers);
        });
        expired.forEach(own::remove);
        return result;
    }

    /**
     * Whether what is stored stays in place of a message with an earlier fix. The fixes of two callers say nothing about their order, so
     * both must be of one call, unless keeping it can show no wrong caller.
     *
     * @param seated whether the message's caller had the pANI before the stored one came
     */
    private static boolean outdates(DynamicData stored, DynamicData message, boolean seated, Instant now) {
        Caller caller = message.caller();
        if (caller.equals(stored.caller()) && message.hasCallersPosition() && !stored.hasCallersPosition()) {
            // The time of a tower's position says nothing about the caller's.
            return false;
        }
        boolean comparable = stored.caller().callbackNumber() != null
                ? caller.isIdentified() && caller.equals(stored.caller())
                : (seated && caller.isIdentified())
                        || (caller.callbackNumber() == null && !stored.hasCallersPosition());
        return comparable && message.isFixedBefore(stored) && (!isAhead(stored, now) || isAhead(message, now));
    }

    /** A time in the future is a mistake, which must not hold off the sound fixes behind it. */
    private static boolean isAhead(DynamicData data, Instant now) {
        return requireNonNullElse(data.fixedNear(now), now).isAfter(now.plus(SKEW));
    }

    private static boolean admit(Callers callers, Caller caller, @Nullable Instant fixedAt, Duration life)
            throws SQLException {
        Callers.Standing standing = callers.standingOf(caller, fixedAt);
        if (standing == Callers.Standing.CURRENT) {
            callers.seat(caller, life);
        } else if (standing == Callers.Standing.IN_DOUBT) {
            delete(callers.sql(), caller.pani());
        }
        return standing == Callers.Standing.CURRENT;
    }

    private static boolean delete(Session sql, String pani) throws SQLException {
        return sql.update("DELETE FROM dynamic_data WHERE pani = ?", pani) > 0;
    }

    /** Of a message that another process has stored, only the wall clock tells the age. One from the future has none that is known. */
    private Optional<Latest> latest(Session sql, String pani) throws SQLException {
        Instant now = Timestamps.now();
        Row row = sql.first(
                        "SELECT json, stored_at, call_key FROM dynamic_data WHERE pani = ? AND expires_at > ?",
                        found -> new Row(
                                found.getString("json"),
                                requireNonNullElse(Session.nullableTime(found, "stored_at"), now),
                                found.getString("call_key")),
                        pani,
                        now)
                .orElse(null);
        if (row == null) {
            return Optional.empty();
        }
        Own mine = own.get(pani);
        if (mine != null && mine.storedAt().equals(row.storedAt())) {
            return mine.hasExpired() ? Optional.empty() : Optional.of(row.aged(mine.age()));
        }
        return row.storedAt().isBefore(now.plus(SKEW))
                ? Optional.of(row.aged(Duration.between(row.storedAt(), now)))
                : Optional.empty();
    }
}
