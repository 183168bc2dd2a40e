package io.aligateway.database;

import static java.util.Objects.requireNonNull;

import io.aligateway.sql.Engine;
import io.aligateway.sql.Session;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table {@code record_search}: SQLite's FTS5, or a text search vector in PostgreSQL. */
final class WordIndex {
    /** So many of PostgreSQL's rows are tried in order, before its index is asked for every match. */
    private static final int NEAR_ROWS = 50_000;

    private final Session sql;

    WordIndex(Session sql) {
        this.sql = sql;
    }

    /** Gives these numbers the words that they have now. One that has none is removed. */
    void replace(SortedSet<String> numbers, Map<String, Set<String>> words) throws SQLException {
        boolean sqlite = sql.engine() == Engine.SQLITE;
        sql.batch(
                "DELETE FROM record_search WHERE " + (sqlite ? "rowid" : "number") + " = ?",
                numbers.stream()
                        .filter(number -> !words.containsKey(number))
                        .map(number -> new Object[] {Long.valueOf(number)})
                        .toList());
        // In ascending order, or FTS5 would write a segment for each row.
        List<String> present = numbers.stream().filter(words::containsKey).toList();
        List<String> texts = present.stream()
                .map(number -> String.join(" ", requireNonNull(words.get(number))))
                .toList();
        if (sqlite) {
            sql.batch(
                    "INSERT OR REPLACE INTO record_search (rowid, words) VALUES (?, ?)",
                    IntStream.range(0, present.size())
                            .mapToObj(row -> new Object[] {Long.valueOf(present.get(row)), texts.get(row)})
                            .toList());
        } else {
            sql.update("""
                    INSERT INTO record_search SELECT CAST(number AS BIGINT), CAST(words AS TSVECTOR) FROM unnest(?, ?) AS given (number, words)
                    ON CONFLICT (number) DO UPDATE SET words = excluded.words WHERE record_search.words <> excluded.words""", present, texts);
        }
    }

    /** The first numbers after this one that have, of each list of terms, at least one. */
    List<String> find(List<List<SearchWords.Term>> terms, long after, int limit) throws SQLException {
        if (sql.engine() == Engine.SQLITE) {
            return numbers(
                    "SELECT rowid FROM record_search WHERE record_search MATCH ? AND rowid > ? ORDER BY rowid LIMIT ?",
                    query(terms, " AND ", " OR ", term -> '"' + term.word() + (term.start() ? "\"*" : "\"")),
                    after,
                    limit);
        }
        // Left to choose between the two ways, the planner walks the whole table for words that are common but never
        // meet.
        String query = query(terms, " & ", " | ", term -> "'" + term.word() + (term.start() ? "':*" : "'"));
        sql.planAfresh();
        List<String> near = numbers(
                "SELECT number FROM (SELECT * FROM record_search WHERE number > ? ORDER BY number LIMIT ?) near WHERE words @@ CAST(? AS TSQUERY) ORDER BY number LIMIT ?",
                after,
                NEAR_ROWS,
                query,
                limit);
        return near.size() == limit
                ? near
                : numbers(
                        "SELECT number FROM record_search WHERE words @@ CAST(? AS TSQUERY) AND number + 0 > ? ORDER BY number + 0 LIMIT ?",
                        query,
                        after,
                        limit);
    }

    private List<String> numbers(String query, Object... values) throws SQLException {
        return sql.list(query, row -> String.format(Locale.ROOT, "%010d", row.getLong(1)), values);
    }

    private static String query(
            List<List<SearchWords.Term>> terms, String and, String or, Function<SearchWords.Term, String> spelling) {
        return terms.stream()
                .map(choices -> choices.stream().map(spelling).collect(Collectors.joining(or, "(", ")")))
                .collect(Collectors.joining(and));
    }
}
