package io.aligateway.dynamic;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * When a position was determined. In NENA 02-501 the time is the fix's but the date is the call's, so near midnight the fix may be of
 * the day before or after.
 */
record FixTime(@Nullable LocalDate callDate, LocalTime time) {

    private static final Duration SKEW = Duration.ofMinutes(1);

    /** Within one call. */
    boolean isBefore(FixTime other) {
        if (callDate != null && other.callDate != null && !callDate.equals(other.callDate)) {
            return on(callDate).isBefore(other.on(other.callDate));
        }
        long day = Duration.ofDays(1).toNanos();
        long ahead = Math.floorMod(other.time.toNanoOfDay() - time.toNanoOfDay(), day);
        return ahead > 0 && ahead < day / 2;
    }

    /** The moment that it means for a call that is on now. No other day is chosen that would put it into the future. */
    Instant near(Instant now) {
        LocalDate date = requireNonNullElse(callDate, LocalDate.ofInstant(now, ZoneOffset.UTC));
        if (on(date.plusDays(1)).isBefore(now.plus(SKEW))) {
            return on(date.plusDays(1));
        }
        boolean beforeMidnight = on(date.minusDays(1)).isAfter(now.minus(Duration.ofHours(12)));
        return beforeMidnight ? on(date.minusDays(1)) : on(date);
    }

    Instant on(LocalDate date) {
        return date.atTime(time).toInstant(ZoneOffset.UTC);
    }
}
