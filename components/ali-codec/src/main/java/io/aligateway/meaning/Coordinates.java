package io.aligateway.meaning;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.List;

/** Removes placeholders from a position, and flags one that cannot be right. Nothing is ever mended. */
final class Coordinates {

    private record Box(double south, double north, double west, double east) {}

    /** Generous boxes around the places that dial 911: North America with the Caribbean, then the Pacific islands. */
    private static final List<Box> SERVED = List.of(
            new Box(13, 84, -180, -50),
            new Box(50, 56, 170, 180),
            new Box(12, 21, 143, 147),
            new Box(-15, -10, -172, -168));

    /** The first value that the 15 bits of an altitude cannot hold, sent for "unknown". */
    private static final String NO_ELEVATION = "32768";

    private Coordinates() {}

    static void check(AliRecord.Builder record) {
        String elevation = record.get(Field.ELEVATION);
        if (NO_ELEVATION.equals(elevation) || ("-" + NO_ELEVATION).equals(elevation)) {
            record.set(Field.ELEVATION, null);
            warn(
                    record,
                    "placeholder-value",
                    Field.ELEVATION,
                    elevation + " stands for an unknown elevation, so it is left out");
        }
        String latitude = record.get(Field.LATITUDE);
        String longitude = record.get(Field.LONGITUDE);
        if ("0".equals(latitude) || "0".equals(longitude)) {
            removePlaceholder(record);
        } else if (latitude != null && longitude != null) {
            checkPlace(record, latitude, longitude);
        } else if (latitude != null || longitude != null) {
            warn(
                    record,
                    "coordinate-missing",
                    latitude == null ? Field.LATITUDE : Field.LONGITUDE,
                    "only one of the two coordinates is given");
        }
    }

    private static void removePlaceholder(AliRecord.Builder record) {
        warn(
                record,
                "placeholder-value",
                Field.LATITUDE,
                "a coordinate of 0 stands for an unknown position, so "
                        + requireNonNullElse(record.get(Field.LATITUDE), "blank") + ", "
                        + requireNonNullElse(record.get(Field.LONGITUDE), "blank") + " is left out");
        record.set(Field.LATITUDE, null).set(Field.LONGITUDE, null);
        for (Field field : List.of(
                Field.UNCERTAINTY_METERS,
                Field.CONFIDENCE_PERCENT,
                Field.ELEVATION,
                Field.VERTICAL_UNCERTAINTY_METERS,
                Field.SPEED,
                Field.HEADING)) {
            if ("0".equals(record.get(field))) {
                record.set(field, null);
            }
        }
    }

    private static void checkPlace(AliRecord.Builder record, String latitude, String longitude) {
        double north = Double.parseDouble(latitude);
        double east = Double.parseDouble(longitude);
        if (isServed(north, east)) {
            return;
        }
        boolean possible = Math.abs(north) <= 90 && Math.abs(east) <= 180;
        String position = "latitude " + latitude + ", longitude " + longitude;
        String outcome = possible ? "; it is passed on as sent" : "; it is left out";
        if (isServed(north, -east)) {
            warn(
                    record,
                    "longitude-sign-missing",
                    Field.LONGITUDE,
                    position + ": the longitude seems to have lost its sign" + outcome);
        } else if (isServed(east, north) || isServed(east, -north)) {
            warn(record, "coordinates-swapped", Field.LATITUDE, position + ": the two seem to be swapped" + outcome);
        } else if (possible) {
            warn(
                    record,
                    "coordinates-outside-area",
                    Field.LATITUDE,
                    position + " lies far from any place that dials 911" + outcome);
        } else {
            warn(
                    record,
                    "coordinates-out-of-range",
                    Math.abs(north) > 90 ? Field.LATITUDE : Field.LONGITUDE,
                    position + " is no place on Earth" + outcome);
        }
        if (!possible) {
            record.set(Field.LATITUDE, null).set(Field.LONGITUDE, null);
        }
    }

    static boolean isServed(double north, double east) {
        for (Box box : SERVED) {
            if (north >= box.south() && north <= box.north() && east >= box.west() && east <= box.east()) {
                return true;
            }
        }
        return false;
    }

    private static void warn(AliRecord.Builder record, String code, Field field, String message) {
        record.add(Finding.warning(code, field.path(), message));
    }
}
