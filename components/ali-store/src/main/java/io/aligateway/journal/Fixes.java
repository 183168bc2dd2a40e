package io.aligateway.journal;

import io.aligateway.model.Geo;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Compares positions. */
final class Fixes {

    /** For an uncertainty that comes without a confidence: one standard deviation, the lowest that is in common use. */
    private static final double ASSUMED_CONFIDENCE = 0.68;

    private static final double METRES_PER_DEGREE = 111_195;

    /** How far apart two fixes of one caller may lie, beyond their uncertainties. */
    private static final double SLACK_METRES = 100;

    private Fixes() {}

    /** The radius that holds the caller with 95 % confidence, if the error is normal in both directions. An uncertainty of 0 is unknown. */
    static double radius(Geo geo) {
        double metres = value(geo.uncertaintyMeters());
        double percent = value(geo.confidencePercent());
        double confidence = percent <= 0 || percent > 100 ? ASSUMED_CONFIDENCE : Math.min(percent / 100, 0.99);
        return metres <= 0 ? Double.MAX_VALUE : metres * Math.sqrt(Math.log(0.05) / Math.log(1 - confidence));
    }

    /** Whether both can be the same place. */
    static boolean agree(Geo one, Geo other) {
        double north = value(one.latitude()) - value(other.latitude());
        double east =
                (value(one.longitude()) - value(other.longitude())) * Math.cos(Math.toRadians(value(one.latitude())));
        return Math.hypot(north, east) * METRES_PER_DEGREE
                <= value(one.uncertaintyMeters()) + value(other.uncertaintyMeters()) + SLACK_METRES;
    }

    private static double value(@Nullable BigDecimal number) {
        return number == null ? 0 : number.doubleValue();
    }
}
