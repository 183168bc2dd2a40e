package io.aligateway.cli;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The API's times, for people at this machine. */
final class LocalTimes {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private LocalTimes() {}

    static String of(@Nullable Object time) {
        return time == null ? "" : TIME.format(Instant.parse(time.toString()).atZone(ZoneId.systemDefault()));
    }
}
