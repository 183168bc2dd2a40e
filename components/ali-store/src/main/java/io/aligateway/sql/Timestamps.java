package io.aligateway.sql;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Times as they are stored and shown: UTC with milliseconds, at a fixed width, so that text order is time order. */
public final class Timestamps {

    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private static final int LENGTH = "2026-05-14T13:07:22.000Z".length();

    private record Spelled(Instant time, String text) {}

    /** Every row of a batch has the same time. */
    private static volatile Spelled last = new Spelled(Instant.EPOCH, FORMAT.format(Instant.EPOCH));

    private Timestamps() {}

    public static String text(Instant time) {
        Spelled spelled = last;
        if (!spelled.time().equals(time)) {
            spelled = new Spelled(time, FORMAT.format(time));
            last = spelled;
        }
        return spelled.text();
    }

    /** Reads what {@link #text} writes without a formatter, and leaves any other form to {@link Instant#parse}. */
    public static Instant parse(String text) {
        if (text.length() != LENGTH || text.charAt(LENGTH - 1) != 'Z' || text.charAt(19) != '.') {
            return Instant.parse(text);
        }
        return LocalDateTime.of(
                        digits(text, 0, 4),
                        digits(text, 5, 7),
                        digits(text, 8, 10),
                        digits(text, 11, 13),
                        digits(text, 14, 16),
                        digits(text, 17, 19))
                .toInstant(ZoneOffset.UTC)
                .plusMillis(digits(text, 20, 23));
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }

    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
