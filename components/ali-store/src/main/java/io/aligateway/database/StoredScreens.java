package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.Meaning;
import io.aligateway.sql.Engine;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Where;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches {@code ali_message}. Each question is short, so that a long export holds no transaction open. */
public final class StoredScreens {
    private static final String ORDER = "received_at, journal_seq, id";
    private static final String NEWEST_FIRST = "received_at DESC, journal_seq DESC, id DESC";
    private static final String PLACES = "SELECT id, call_id, received_at, journal_seq FROM ali_message";

    /** A screen, without its content. */
    public record Place(String id, String callId, Instant receivedAt, long journalSeq) {}

    /** What a report needs of one screen. */
    public record Facts(
            String callId,
            Instant receivedAt,
            String classOfService,
            String company,
            boolean wireless,
            boolean locatesCaller,
            double uncertainty) {}

    private final Store store;

    StoredScreens(Store store) {
        this.store = store;
    }

    public Optional<Place> placeOf(String id) {
        return store.read(sql -> sql.first(PLACES + " WHERE id = ?", StoredScreens::place, id));
    }

    /**
     * The next screens that match, from the start or behind one.
     *
     * @param ids narrows them further; null for all
     */
    public List<Place> matching(
            ScreenFilter filter, @Nullable Set<String> ids, @Nullable Place behind, boolean newestFirst, int limit) {
        // Of two limits on one side, SQLite may start from the one that is further away.
        ScreenFilter rest = behind == null
                ? filter
                : newestFirst
                        ? filter.between(
                                filter.since(),
                                earlier(filter.until(), behind.receivedAt().plusMillis(1)))
                        : filter.between(behind.receivedAt(), filter.until());
        Where where = rest.where(store.engine()).and(store.engine().isAmong("id"), ids);
        if (behind != null) {
            where.and(
                    "(" + ORDER + ") " + (newestFirst ? "<" : ">") + " (?, ?, ?)",
                    behind.receivedAt(),
                    behind.journalSeq(),
                    behind.id());
        }

        return store.read(sql -> sql.list(
                PLACES + where.clause() + "ORDER BY " + (newestFirst ? NEWEST_FIRST : ORDER) + " LIMIT ?",
                StoredScreens::place,
                where.values(limit)));
    }

    private static Instant earlier(@Nullable Instant one, Instant other) {
        return one != null && one.isBefore(other) ? one : other;
    }

    /** The screens of these calls that match, oldest first. */
    public List<Place> matchingIn(ScreenFilter filter, Collection<String> callIds) {
        Engine engine = store.engine();
        Where where = filter.where(engine).and(engine.isAmong("call_id"), callIds);
        return store.read(sql -> sql.list(
                PLACES.replace("ali_message", engine.indexedBy("ali_message", "ali_message_by_call")) + where.clause()
                        + "ORDER BY " + ORDER,
                StoredScreens::place,
                where.values()));
    }

    public long count(ScreenFilter filter) {
        Where where = filter.where(store.engine());
        return store.read(sql -> sql.first(
                        "SELECT COUNT(*) FROM ali_message" + where.clause(), row -> row.getLong(1), where.values()))
                .orElseThrow();
    }

    /** Oldest first. One that retention has removed is left out. */
    public List<StoredScreen> withIds(Collection<String> ids) {
        return store.read(sql -> sql.list(
                "SELECT * FROM ali_message WHERE " + sql.engine().isAmong("id") + " ORDER BY " + ORDER,
                StoredScreen::of,
                ids));
    }

    /** Every screen of each call that has a matching one, a call at a time, each oldest first. */
    public void forEachOfMatchingCalls(ScreenFilter filter, Consumer<Facts> action) {
        Where where = filter.where(store.engine());
        store.stream(sql -> sql.forEach(
                "SELECT call_id, received_at, class_of_service, company_id, service, geo_source, uncertainty_meters FROM ali_message"
                        + " WHERE call_id IN (SELECT call_id FROM ali_message" + where.clause() + ") ORDER BY call_id, "
                        + ORDER,
                row -> new Facts(
                        row.getString(1),
                        Session.time(row, "received_at"),
                        requireNonNullElse(row.getString(3), ""),
                        requireNonNullElse(row.getString(4), ""),
                        Meaning.WIRELESS.equals(row.getString(5)),
                        "caller".equals(row.getString(6)),
                        row.getDouble(7)),
                action,
                where.values()));
    }

    private static Place place(ResultSet row) throws SQLException {
        return new Place(row.getString(1), row.getString(2), Session.time(row, "received_at"), row.getLong(4));
    }
}
