package io.aligateway.journal;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.sql.Store;
import io.aligateway.sql.Timestamps;
import io.aligateway.sql.Where;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who looked at, replayed or exported what. */
public final class Audit {

    private static final Duration STILL_WATCHING = Duration.ofMinutes(10);

    /**
     * Which entries are meant. A null part matches any.
     *
     * @param who a part of the user's name
     * @param subject a part of the subject
     */
    public record Filter(
            @Nullable String who,
            @Nullable String action,
            @Nullable String subject,
            @Nullable Instant since,
            @Nullable Instant until) {}

    /** A phone number is found however it was typed, or pasted with a word processor's spaces and dashes. */
    private static final String WITHOUT_PUNCTUATION = Stream.of(
                    " ()[].-/\u2212\u00a0\u202f\u2010\u2011\u2012\u2013\u2014".split(""))
            .reduce("subject", (text, mark) -> "replace(" + text + ", '" + mark + "', '')");

    private final Store store;

    Audit(Store store) {
        this.store = store;
    }

    /** Who a command is entered under. */
    public static String commandLineUser(String systemUser) {
        return "command line (" + systemUser + ")";
    }

    public void add(String who, String action, String subject) {
        store.write(sql -> sql.update(
                "INSERT INTO audit (occurred_at, who, action, subject) VALUES (?, ?, ?, ?)",
                Timestamps.now(),
                who,
                action,
                subject));
    }

    /** For a page that refreshes itself: one entry stands for ten minutes of watching. */
    public void addUnlessRecent(String who, String action, String subject) {
        if (store.read(sql -> sql.first(
                        "SELECT 1 FROM audit WHERE occurred_at > ? AND who = ? AND action = ? AND subject = ?",
                        row -> true,
                        Timestamps.now().minus(STILL_WATCHING),
                        who,
                        action,
                        subject))
                .isEmpty()) {
            add(who, action, subject);
        }
    }

    /** A page of the entries before this number, newest first. */
    public List<Map<String, Object>> before(long number, Filter filter, int limit) {
        String digits = PhoneNumbers.plain(requireNonNullElse(filter.subject(), ""));
        String hasText = "instr(lower(subject), lower(?)) > 0";
        Where where = new Where()
                .and("seq < ?", number)
                .and("instr(lower(who), lower(?)) > 0", filter.who())
                .and("action = lower(?)", filter.action())
                .and("occurred_at >= ?", filter.since())
                .and("occurred_at < ?", filter.until());
        if (digits.matches("\\d{7,10}")) {
            where.and("(" + hasText + " OR instr(" + WITHOUT_PUNCTUATION + ", ?) > 0)", filter.subject(), digits);
        } else {
            where.and(hasText, filter.subject());
        }
        return store.read(sql -> sql.rows(
                "SELECT seq AS number, occurred_at AS occurredAt, who, action, subject FROM audit" + where.clause()
                        + "ORDER BY seq DESC LIMIT ?",
                where.values(limit)));
    }

    /** Tells a misspelt action from one that nobody has done; empty if the audit has the filter's action, or that has none. */
    public List<String> notesOn(Filter filter) {
        if (filter.action() == null) {
            return List.of();
        }
        List<String> actions = store.read(
                sql -> sql.list("SELECT DISTINCT action FROM audit ORDER BY action", row -> row.getString(1)));
        return actions.isEmpty() || actions.contains(filter.action())
                ? List.of()
                : List.of("No entry has the action '" + filter.action() + "'. The audit has "
                        + String.join(", ", actions) + ".");
    }
}
