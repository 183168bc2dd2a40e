package io.aligateway.database;

import static java.util.Objects.requireNonNull;

import io.aligateway.sql.Engine;
import io.aligateway.sql.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table {@code record_search}: SQLite's FTS5, or a text search vector in PostgreSQL. */
final class WordIndex {
    /** So many of PostgreSQL's rows are tried in order, before its index is asked for every match. */
    private static final int NEAR_ROWS = 50_000;

    private static final int MOST_WORDS = 40;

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
                    query(
                            spelledOut(terms),
                            " AND ",
                            " OR ",
                            term -> '"' + term.word() + (term.start() ? "\"*" : "\"")),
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

    /** FTS5 reads every match of a word's start before it gives the first, but only as many of a whole word as it must. */
    private List<List<SearchWords.Term>> spelledOut(List<List<SearchWords.Term>> terms) throws SQLException {
        List<List<SearchWords.Term>> all = new ArrayList<>();
        for (List<SearchWords.Term> choices : terms) {
            List<SearchWords.Term> whole = new ArrayList<>();
            for (SearchWords.Term term : choices) {
                whole.addAll(term.start() ? wordsStarting(term) : List.of(term));
            }
            all.add(whole);
        }
        return all;
    }

    /** The start itself if too many words have it. */
    private List<SearchWords.Term> wordsStarting(SearchWords.Term start) throws SQLException {
        List<SearchWords.Term> words = new ArrayList<>(List.of(new SearchWords.Term(start.word(), false)));
        while (words.size() <= MOST_WORDS) {
            // No word has a space, so this is the next one.
            Optional<String> next = sql.first(
                            "SELECT term FROM record_search_word WHERE term >= ? LIMIT 1",
                            row -> row.getString(1),
                            words.get(words.size() - 1).word() + " ")
                    .filter(word -> word.startsWith(start.word()));
            if (next.isEmpty()) {
                return words;
            }
            words.add(new SearchWords.Term(next.get(), false));
        }
        return List.of(start);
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
