package io.aligateway.simulation;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;

/** An invented town in the state that a layout belongs to. */
record Town(String name, String state, String areaCode, double latitude, double longitude, String psap, String zip) {

    private static final List<String> STREETS = List.of(
            "Juniper",
            "Quarry",
            "Mill Creek",
            "Larkspur",
            "Old Stage",
            "Cottonwood",
            "Depot",
            "Foothill",
            "Whispering Pines Reservoir",
            "Canal",
            "Summit",
            "Third",
            "Ironwood",
            "Meadowlark");
    private static final List<String> SUFFIXES = List.of("St", "Ave", "Rd", "Blvd", "Ln", "Dr");
    private static final List<String> DIRECTIONALS = List.of("", "", "N", "S", "E", "W", "NE", "SW");
    private static final List<String> PREMISES =
            List.of("Bakery", "Clinic", "Hardware", "Motel", "School", "Garage", "Café");

    static Town of(String layout) {
        if (layout.startsWith("california")) {
            return new Town("Sample Valley", "CA", "559", 36.74, -119.78, "Sample Valley PD", "93700");
        }
        if (layout.equals("oregon")) {
            return new Town("Sample Falls", "OR", "541", 44.05, -121.31, "Sample Falls 911", "97700");
        }
        return new Town("Sample Mesa", "AZ", "928", 34.54, -112.46, "Prescott PD", "86300");
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Sets a street address in this town. */
    void address(Random random, AliRecord.Builder record) {
        record.set(Field.HOUSE_NUMBER, Integer.toString(1 + random.nextInt(random.nextBoolean() ? 999 : 24_000)))
                .set(Field.PREFIX_DIRECTIONAL, pick(random, DIRECTIONALS))
                .set(Field.STREET, pick(random, STREETS))
                .set(Field.STREET_SUFFIX, pick(random, SUFFIXES))
                .set(Field.COMMUNITY, name)
                .set(Field.STATE, state);
    }

    /** Sets the name and the class of a home or a business. No name is a person's. */
    void subscriber(Random random, AliRecord.Builder record) {
        boolean home = random.nextInt(4) > 0;
        record.set(Field.CLASS_OF_SERVICE, home ? "RESD" : "BUSN")
                .set(
                        Field.CUSTOMER_NAME,
                        home ? "Sample Household " + random.nextInt(10_000) : "Sample " + pick(random, PREMISES))
                .set(
                        Field.LOCATION,
                        random.nextInt(5) == 0 ? (home ? "Apt " : "Suite ") + (1 + random.nextInt(40)) : null);
    }

    /** Sets a position within about this many metres of the given one. */
    static void position(
            Random random, AliRecord.Builder record, double latitude, double longitude, int metres, int decimals) {
        double degrees = metres / 111_000.0;
        record.set(Field.LATITUDE, scatter(random, latitude, degrees, decimals + 1))
                .set(Field.LONGITUDE, scatter(random, longitude, degrees, decimals));
    }

    private static String scatter(Random random, double centre, double degrees, int decimals) {
        return BigDecimal.valueOf(centre + (random.nextDouble() * 2 - 1) * degrees)
                .setScale(Math.min(decimals, 6), RoundingMode.HALF_UP)
                .toPlainString();
    }
}
