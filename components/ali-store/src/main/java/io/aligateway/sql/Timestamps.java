package io.aligateway.sql;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Times as they are stored and shown: UTC with milliseconds, at a fixed width, so that text order is time order. */
public final class Timestamps {

    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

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

    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MILLIS);
    }
}
