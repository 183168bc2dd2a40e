package io.aligateway.calls;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.database.ScreenFilter;
import io.aligateway.feed.DatabasePart;
import io.aligateway.journal.Journal;
import io.aligateway.meaning.ServiceClass;
import io.aligateway.request.Request;
import io.aligateway.sql.Pending;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which calls an operator asks for.
 *
 * @param sink with {@code outcomes}, what that sink did with the screen; null for anything
 * @param byCall whether each call counts once, with the last of its screens that match
 * @param inWords as it was asked, for the audit
 */
public record CallQuery(
        ScreenFilter screens, @Nullable String sink, Set<String> outcomes, boolean byCall, String inWords) {
    private static final int USUAL_LAG_SECONDS = 1;
    private static final List<String> OUTCOMES =
            List.of("delivered", "waiting", "filtered", "expired", "undeliverable", "skipped");
    private static final List<String> FAILURES = List.of("expired", "undeliverable", "skipped");
    private static final List<String> FILTERS =
            List.of("since", "from", "until", "feed", "class", "company", "esn", "finding", "sink", "outcome");

    /** {@code sinks} are the names of those that the gateway has. */
    public static CallQuery of(Request asked, List<String> sinks) {
        String text = requireNonNullElse(asked.text("q"), "");
        String sink = asked.oneOf("sink", sinks);
        String outcome = asked.oneOf(
                "outcome", Stream.concat(OUTCOMES.stream(), Stream.of("failed")).toList());
        if (sink == null && outcome != null) {
            throw new IllegalArgumentException("'outcome' must be given with a 'sink'");
        }
        Instant since = asked.since();
        return new CallQuery(
                new ScreenFilter(
                        CallWords.of(text),
                        since,
                        asked.until(),
                        asked.text("feed"),
                        asked.text("class"),
                        asked.text("company"),
                        asked.text("esn"),
                        asked.text("finding")),
                sink,
                "failed".equals(outcome) ? Set.copyOf(FAILURES) : Set.of(requireNonNullElse(outcome, "delivered")),
                "call".equals(asked.oneOf("by", List.of("call", "screen"))),
                (text + " " + asked.inWords(FILTERS)).strip());
    }

    /** Why the answer may have fewer calls than were expected, in sentences. */
    public List<String> notes(List<String> feeds, Journal journal) {
        List<String> notes = new ArrayList<>();
        long waiting = Stream.concat(
                        Stream.of(journal.views().screensWaitingFor(DatabasePart.READER)),
                        feeds.stream().map(journal.views()::undecoded))
                .filter(pending -> pending.ageSeconds() > USUAL_LAG_SECONDS)
                .mapToLong(Pending::length)
                .sum();
        if (waiting > 0) {
            notes.add("Calls may be missing: the journal has messages that are not in the database yet (" + waiting
                    + ").");
        }
        screens.words().stream()
                .filter(CallWords::isAmbiguous)
                .forEach(number -> notes.add("'" + number
                        + "' is read as one phone number. To look for its parts, put commas between them."));
        if (screens.feed() != null && !feeds.contains(screens.feed())) {
            notes.add("The configuration has no feed '" + screens.feed() + "'"
                    + (feeds.isEmpty() ? "." : "; it has " + String.join(", ", feeds) + "."));
        }
        if (screens.since() != null
                && screens.until() != null
                && !screens.since().isBefore(screens.until())) {
            notes.add("The time span ends before it begins.");
        }
        String word = requireNonNullElse(screens.classOfService(), "voip").toUpperCase(Locale.ROOT);
        if (ServiceClass.withWord(word) == null && !word.matches("WIRELINE|WIRELESS|UNKNOWN")) {
            notes.add("'" + screens.classOfService()
                    + "' is no built-in class such as WPH2, and is not wireline, wireless or voip.");
        }
        return notes;
    }
}
