package io.aligateway.dynamic;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a position was determined. In NENA 02-501 the time is the fix's but the date is the call's, so near midnight the fix may be of
 * the day before or after.
 */
record FixTime(@Nullable LocalDate callDate, LocalTime time) {

    /** Within one call. */
    boolean isBefore(FixTime other) {
        if (callDate != null && other.callDate != null && !callDate.equals(other.callDate)) {
            return on(callDate).isBefore(other.on(other.callDate));
        }
        long day = Duration.ofDays(1).toNanos();
        long ahead = Math.floorMod(other.time.toNanoOfDay() - time.toNanoOfDay(), day);
        return ahead > 0 && ahead < day / 2;
    }

    /** Of the moments that it can mean, the nearest to this one. */
    Instant near(Instant now) {
        LocalDate date = requireNonNullElse(callDate, LocalDate.ofInstant(now, ZoneOffset.UTC));
        return Stream.of(date.minusDays(1), date, date.plusDays(1))
                .map(this::on)
                .min(Comparator.comparing(
                        moment -> Duration.between(moment, now).abs()))
                .orElseThrow();
    }

    Instant on(LocalDate date) {
        return date.atTime(time).toInstant(ZoneOffset.UTC);
    }
}
