package io.aligateway.database;

import io.aligateway.sql.Pending;
import io.aligateway.sql.Session;
import io.aligateway.sql.Store;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds records by their words. The index follows the history in the background. The newest changes that it lacks are searched
 * directly, and every match is checked against the record as it is now, so the index can only make a search miss, and then says so.
 */
public final class RecordSearch {
    private static final int BATCH = 2000;
    private static final int SEARCHED_DIRECTLY = 10_000;

    /** While changes come closer together than this, a load is running, and the index leaves the database to it. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    /**
     * A page of matches, in the order of their numbers.
     *
     * @param unsearched the changes that neither the index nor the search has seen; 0 if no match can be missing
     */
    public record Result(List<StoredRecord> records, long unsearched) {}

    /** The numbers that the history's changes after one place, and up to another, are about. */
    public record Changes(long after, long upTo, SortedSet<String> numbers) {
        /** Leaves the numbers out, so that a careless log line stays harmless. */
        @Override
        public String toString() {
            return "changes " + (after + 1) + " to " + upTo;
        }
    }

    private final Store store;

    RecordSearch(Store store) {
        this.store = store;
    }

    /** {@code after} is a number; empty for the first page. */
    public Result find(RecordQuery query, String after, int limit) {
        List<List<SearchWords.Term>> terms = query.terms();
        return store.stream(sql -> {
            long place = place(sql);
            long unindexed = Math.max(end(sql) - SEARCHED_DIRECTLY, place);
            SortedSet<String> found = matching(
                    sql, changes(sql, unindexed, SEARCHED_DIRECTLY).numbers().tailSet(after + "0"), terms);
            WordIndex index = new WordIndex(sql);
            for (String last = after; ; ) {
                List<String> candidates = index.find(terms, last.isEmpty() ? -1 : Long.parseLong(last), limit);
                found.addAll(matching(sql, candidates, terms));
                last = candidates.isEmpty() ? last : candidates.get(candidates.size() - 1);
                if (candidates.size() < limit || found.headSet(last + "0").size() >= limit) {
                    break;
                }
            }
            return new Result(
                    sql.list(
                            "SELECT * FROM ali_record WHERE " + sql.engine().isAmong("number") + " ORDER BY number",
                            Directory::record,
                            found.stream().limit(limit).toList()),
                    unindexed - place);
        });
    }

    /** The next changes for the index; empty if it has all, or a load is running. */
    public Optional<Changes> waiting() {
        return store.read(sql -> {
            boolean quiet = sql.first(
                            "SELECT changed_at FROM ali_record_history ORDER BY seq DESC LIMIT 1",
                            row -> Session.time(row, "changed_at"))
                    .filter(last -> Duration.between(last, Instant.now()).abs().compareTo(QUIET) > 0)
                    .isPresent();
            return quiet
                    ? Optional.of(changes(sql, place(sql), BATCH))
                            .filter(next -> !next.numbers().isEmpty())
                    : Optional.<Changes>empty();
        });
    }

    /** Does nothing if another gateway has been quicker. A record that changes meanwhile comes again with that change. */
    public void add(Changes changes) {
        Map<String, Set<String>> words = store.stream(sql -> wordsOf(sql, changes.numbers()));
        store.write(sql -> {
            int moved =
                    sql.update("UPDATE record_search_place SET seq = ? WHERE seq = ?", changes.upTo(), changes.after());
            if (moved > 0) {
                new WordIndex(sql).replace(changes.numbers(), words);
            }
            return moved;
        });
    }

    /** The changes that the index lacks. */
    public Pending backlog() {
        return store.read(sql -> {
            long place = place(sql);
            long end = end(sql);
            return sql.first(
                            "SELECT changed_at FROM ali_record_history WHERE seq > ? ORDER BY seq LIMIT 1",
                            row -> new Pending(Math.max(end - place, 1), Session.time(row, "changed_at")),
                            place)
                    .orElse(Pending.EMPTY);
        });
    }

    private static SortedSet<String> matching(
            Session sql, Collection<String> numbers, List<List<SearchWords.Term>> terms) throws SQLException {
        return wordsOf(sql, numbers).entrySet().stream()
                .filter(record -> terms.stream()
                        .allMatch(choices -> choices.stream().anyMatch(term -> term.isIn(record.getValue()))))
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Map<String, Set<String>> wordsOf(Session sql, Collection<String> numbers) throws SQLException {
        Map<String, Set<String>> words = new HashMap<>();
        sql.preferIndexes();
        sql.forEach(
                "SELECT " + SearchWords.COLUMNS + " FROM ali_record WHERE "
                        + sql.engine().isAmong("number"),
                SearchWords::of,
                record -> words.put(record.getKey(), record.getValue()),
                numbers);
        return words;
    }

    private static Changes changes(Session sql, long after, int limit) throws SQLException {
        List<Map.Entry<Long, String>> changes = sql.list(
                "SELECT seq, number FROM ali_record_history WHERE seq > ? ORDER BY seq LIMIT ?",
                row -> Map.entry(row.getLong(1), row.getString(2)),
                after,
                limit);
        return new Changes(
                after,
                changes.isEmpty() ? after : changes.get(changes.size() - 1).getKey(),
                changes.stream().map(Map.Entry::getValue).collect(Collectors.toCollection(TreeSet::new)));
    }

    private static long place(Session sql) throws SQLException {
        return sql.first("SELECT seq FROM record_search_place", row -> row.getLong(1))
                .orElseThrow();
    }

    private static long end(Session sql) throws SQLException {
        return sql.first("SELECT COALESCE(MAX(seq), 0) FROM ali_record_history", row -> row.getLong(1))
                .orElseThrow();
    }
}
