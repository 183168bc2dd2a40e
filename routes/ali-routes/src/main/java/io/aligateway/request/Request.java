package io.aligateway.request;

import static java.util.Objects.requireNonNull;

import io.aligateway.sql.Timestamps;
import io.aligateway.text.Spelling;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The named values of a request, from the API or the command line. A blank one counts as absent, and a bad one is an {@link IllegalArgumentException}. */
public final class Request {
    private static final int MAX_LENGTH = 200;
    private static final Pattern SPAN = Pattern.compile("(\\d{1,5}) ?([smhdw])");
    private static final Map<String, Duration> UNITS = Map.of(
            "s",
            Duration.ofSeconds(1),
            "m",
            Duration.ofMinutes(1),
            "h",
            Duration.ofHours(1),
            "d",
            Duration.ofDays(1),
            "w",
            Duration.ofDays(7));

    /** Beyond these, the stores' times do not sort. */
    private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");

    private final Map<String, ?> values;
    private final Instant now = Timestamps.now();

    public Request(Map<String, ?> values) {
        this.values = values;
    }

    /** Refuses a name that is not among these, since a misspelt filter would silently select more than was meant. */
    public Request allowing(String... names) {
        for (String name : values.keySet()) {
            if (!List.of(names).contains(name)) {
                throw new IllegalArgumentException("unknown parameter '" + name + "'; the nearest known one is '"
                        + Spelling.nearest(name, List.of(names)) + "'");
            }
        }
        return this;
    }

    public @Nullable String text(String name) {
        String text = Objects.toString(values.get(name), "").strip();
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("'" + name + "' may have at most " + MAX_LENGTH + " characters");
        }
        return text.isEmpty() ? null : text;
    }

    /** A value of any length, with its spaces; empty if there is none. */
    public String verbatim(String name) {
        return Objects.toString(values.get(name), "");
    }

    public @Nullable String oneOf(String name, List<String> choices) {
        String text = text(name);
        if (text != null && !choices.contains(text)) {
            throw new IllegalArgumentException("'" + name + "' must be "
                    + (choices.isEmpty() ? "left out, since there is none" : "one of " + String.join(", ", choices)));
        }
        return text;
    }

    public boolean flag(String name) {
        return "true".equals(oneOf(name, List.of("true", "false")));
    }

    /** That of dates and of times without an offset: {@code zone}, or else this machine's. */
    public ZoneId zone() {
        String name = text("zone");
        try {
            return name == null ? ZoneId.systemDefault() : ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("'zone' must be a time zone such as America/Phoenix", e);
        }
    }

    /** The start of a span of time, which is {@code since} or {@code from}. */
    public @Nullable Instant since() {
        return time(text("since") == null ? "from" : "since");
    }

    /** The first time after that span. */
    public @Nullable Instant until() {
        return time("until");
    }

    /** An ISO time, a date for its midnight, or a span such as {@code 1h} for that long ago. */
    private @Nullable Instant time(String name) {
        String text = text(name);
        if (text == null) {
            return null;
        }
        try {
            Instant time = parse(text);
            return time.isAfter(END_OF_TIME) ? END_OF_TIME : time.isBefore(Instant.EPOCH) ? Instant.EPOCH : time;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "'" + name
                            + "' must be a time such as 2026-05-14T13:07:00Z, a date, or a span such as 90m, 1h or 7d",
                    e);
        }
    }

    private Instant parse(String text) {
        Matcher span = SPAN.matcher(text);
        if (span.matches()) {
            return now.minus(requireNonNull(UNITS.get(span.group(2))).multipliedBy(Long.parseLong(span.group(1))));
        }
        // A space may stand for the T, and is what a URL makes of a plus sign.
        String iso = text.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T").replace(' ', '+');
        if (!iso.contains("T")) {
            return LocalDate.parse(iso).atStartOfDay(zone()).toInstant();
        }
        return DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from)
                        instanceof ZonedDateTime exact
                ? exact.toInstant()
                : LocalDateTime.parse(iso).atZone(zone()).toInstant();
    }

    /** Those of the names that have a value, as {@code feed=cpe since=1h}. */
    public String inWords(List<String> names) {
        return names.stream()
                .filter(name -> text(name) != null)
                .map(name -> name + "=" + text(name))
                .collect(Collectors.joining(" "));
    }
}
