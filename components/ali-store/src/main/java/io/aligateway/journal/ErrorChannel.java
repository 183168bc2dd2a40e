package io.aligateway.journal;

import io.aligateway.json.AliJson;
import io.aligateway.model.Rejection;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps whatever was refused or could not be delivered, until someone replays or dismisses it. */
public final class ErrorChannel {

    static final String EVENT_ID = "error:";
    private static final int PAGE = 1000;

    /** Which entries are meant. A null part matches any. */
    public record Filter(@Nullable String source, @Nullable String code, boolean resolvedToo) {}

    private final Store store;
    private final Journal journal;

    ErrorChannel(Store store, Journal journal) {
        this.store = store;
        this.journal = journal;
    }

    /** Stores the entries that are not there yet, each with an event of kind {@code rejected}, and returns those. */
    public List<ErrorEntry> add(List<ErrorEntry> entries) {
        return journal.announce(sql -> add(sql, entries));
    }

    static List<ErrorEntry> add(Session sql, List<ErrorEntry> entries) throws SQLException {
        List<ErrorEntry> added = new ArrayList<>();
        for (ErrorEntry entry : entries) {
            Rejection rejection = entry.rejection();
            Optional<Long> number = sql.first(
                    """
                        INSERT INTO error (id, occurred_at, source_type, source, origin, code, message, byte_offset, record, raw, journal_seq)
                        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING RETURNING seq""",
                    row -> row.getLong(1),
                    entry.id(),
                    entry.occurredAt(),
                    entry.sourceType(),
                    entry.source(),
                    entry.origin(),
                    rejection.code(),
                    rejection.message(),
                    rejection.offset(),
                    rejection.record(),
                    entry.raw(),
                    entry.journalSeq());
            if (number.isPresent()) {
                added.add(entry);
                announce(sql, entry, number.get());
            }
        }
        return added;
    }

    /** An error that cannot be delivered makes no event, or a sink of errors would feed itself for ever. */
    private static void announce(Session sql, ErrorEntry entry, long number) throws SQLException {
        if (!entry.origin().startsWith(EVENT_ID)) {
            Map<String, Object> content = Trees.read(AliJson.write(entry.rejection()));
            content.putAll(Trees.of("errorNumber", number, "sourceType", entry.sourceType()));
            Event.of(EVENT_ID + entry.id(), "source", entry.source(), entry.occurredAt(), null, content)
                    .insert(sql);
        }
    }

    public Optional<ErrorEntry> find(long number) {
        return store.read(sql -> sql.first("SELECT * FROM error WHERE seq = ?", ErrorEntry::of, number));
    }

    public Optional<ErrorEntry> withId(String id) {
        return store.read(sql -> sql.first("SELECT * FROM error WHERE id = ?", ErrorEntry::of, id));
    }

    /** Whether there is an entry with this id that has been neither replayed nor dismissed. */
    public boolean isOpen(String id) {
        return store.read(sql -> sql.first("SELECT 1 FROM error WHERE id = ? AND resolution IS NULL", row -> true, id))
                .isPresent();
    }

    /** The entry that an event of kind {@code rejected} tells of. */
    public Optional<ErrorEntry> behind(Event event) {
        return withId(event.id().substring(EVENT_ID.length()));
    }

    /** The entries that there are now, oldest first, a page at a time. One that is entered meanwhile, as after a replay, is not met. */
    public Iterable<List<ErrorEntry>> pages(Filter filter) {
        long newest = before(Long.MAX_VALUE, filter, 1).stream()
                .mapToLong(ErrorEntry::number)
                .sum();
        LongFunction<List<ErrorEntry>> after = number -> page("seq > ?1 ORDER BY seq", number, filter, PAGE).stream()
                .filter(entry -> entry.number() <= newest)
                .toList();
        return () -> Stream.iterate(
                        after.apply(0),
                        page -> !page.isEmpty(),
                        page -> after.apply(page.get(page.size() - 1).number()))
                .iterator();
    }

    /** A page of the entries after this number, open or not, oldest first. */
    public List<ErrorEntry> after(long number) {
        return page("seq > ?1 ORDER BY seq", number, new Filter(null, null, true), PAGE);
    }

    /** A page of the entries before this number, newest first. */
    public List<ErrorEntry> before(long number, Filter filter, int limit) {
        return page("seq < ?1 ORDER BY seq DESC", number, filter, limit);
    }

    private List<ErrorEntry> page(String range, long number, Filter filter, int limit) {
        String matching = "source = COALESCE(?2, source) AND code = COALESCE(?3, code)";
        // Each cause's open entries are in their order in the index, so a page of each holds the page of all.
        String open = """
                seq IN (SELECT error.seq FROM (SELECT source, code FROM error_cause WHERE open > 0 AND %s) cause CROSS JOIN error ON error.seq IN (
                    SELECT seq FROM error INDEXED BY error_open WHERE source = cause.source AND code = cause.code AND resolution IS NULL AND %s LIMIT ?4))""".formatted(matching, range);
        return store.read(sql -> sql.list(
                "SELECT * FROM error WHERE " + (filter.resolvedToo() ? matching : open) + " AND " + range + " LIMIT ?4",
                ErrorEntry::of,
                number,
                filter.source(),
                filter.code(),
                limit));
    }

    /** Publishes a frame that decodes at last. False if the entry is no longer open, and nothing was published. */
    public boolean replay(ErrorEntry entry, DecodedFrame decoded) {
        return journal.announce(sql -> {
            boolean open = resolve(sql, entry, "replayed");
            if (open) {
                decoded.publish(sql, true);
            }
            return open;
        });
    }

    /** Offers the entry's event to its reader again, behind whatever waits there. False if the entry is no longer open. */
    public boolean replayTo(ErrorEntry entry, String reader) {
        return journal.announce(sql -> resolve(sql, entry, "replayed")
                && sql.update(
                                "INSERT INTO event (id, source, received_at, kind, frame_seq, only_for, json) SELECT id, source, received_at, kind, frame_seq, ?, json FROM event WHERE seq = ?",
                                reader,
                                entry.journalSeq())
                        > 0);
    }

    /** Closes those of the entries that are open, and says how many those were. */
    public int resolve(List<ErrorEntry> entries, String resolution) {
        return store.write(sql -> {
            int closed = 0;
            for (ErrorEntry entry : entries) {
                closed += resolve(sql, entry, resolution) ? 1 : 0;
            }
            return closed;
        });
    }

    private static boolean resolve(Session sql, ErrorEntry entry, String resolution) throws SQLException {
        return sql.update(
                        "UPDATE error SET resolution = ?, resolved_at = ? WHERE seq = ? AND resolution IS NULL",
                        resolution,
                        Timestamps.now(),
                        entry.number())
                > 0;
    }
}
