package io.aligateway.rules;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.Field;
import java.util.regex.Matcher;

/** California's use of format 04 for wireless calls. */
final class CaliforniaRules {

    private CaliforniaRules() {}

    static void check(Check check) {
        boolean coded = check.tables()
                .has(
                        "stateCodes",
                        check.has(Field.STATE_CODE) ? check.value(Field.STATE_CODE) : check.value(Field.STATE));
        String codes = check.tables().choices("stateCodes");
        if (coded && check.record().service().equals("wireline")) {
            check.warning(
                    "california-state-code",
                    Field.STATE,
                    codes + " marks a wireless call; send CA, or correct the class");
        } else if ((coded || check.record().isWireless()) && check.carriesData()) {
            if (!coded) {
                check.warning(
                        "california-state-code",
                        Field.STATE,
                        "a wireless call's state is " + codes
                                + "; send CW unless the site's sectors route to different places");
            }
            wireless(check);
        }
    }

    private static void wireless(Check check) {
        if (check.isScreen() && !check.tables().has("classes", check.value(Field.CLASS_OF_SERVICE))) {
            check.error(
                    "california-class",
                    Field.CLASS_OF_SERVICE,
                    "send W911 with the cell site's position, or WPH2 with the caller's");
        }
        if (!check.has(Field.PILOT_NUMBER)
                || !check.tables()
                        .has("paniPrefixes", check.value(Field.PILOT_NUMBER).substring(3, 6))) {
            check.error(
                    "california-pani",
                    Field.PILOT_NUMBER,
                    "send the pANI that the state has assigned, in the exchange "
                            + check.tables().choices("paniPrefixes"));
        }
        if (check.isScreen()
                && check.value(Field.CLASS_OF_SERVICE).equals("WPH2")
                && !(check.has(Field.LATITUDE) && check.has(Field.LONGITUDE))) {
            check.error(
                    "california-coordinates",
                    Field.LATITUDE,
                    "WPH2 promises the caller's position; send it, or send W911");
        }
        Matcher reference = Meaning.MAP_REFERENCE.matcher(check.value(Field.LOCATION));
        if (!reference.find()) {
            check.warning(
                    "california-map-reference",
                    Field.LOCATION,
                    "send the community, the map's page and grid, and the sector's direction, as in 'LANC TB 3925 F2 SW'");
        } else if (reference.group(3) == null) {
            check.warning(
                    "california-sector",
                    Field.LOCATION,
                    "end the map reference with the sector's direction, as in 'LANC TB 3925 F2 SW'");
        }
        if (Meaning.firstPhoneIn(check.value(Field.CUSTOMER_NAME)) == null) {
            check.warning(
                    "california-carrier-phone", Field.CUSTOMER_NAME, "send the carrier's name with its 24x7 number");
        }
        if (check.isOutside(Field.CONFIDENCE_PERCENT, 0, 100)) {
            check.error(
                    "california-confidence",
                    Field.CONFIDENCE_PERCENT,
                    "the confidence is a percentage; send at most 100");
        } else if (check.value(Field.CLASS_OF_SERVICE).equals("WPH2")
                && check.value(Field.CONFIDENCE_PERCENT).equals("100")) {
            check.warning(
                    "california-confidence-100",
                    Field.CONFIDENCE_PERCENT,
                    "a confidence of 100 marks a Phase 1 position, but the class is WPH2; send W911, or the fix's real confidence");
        }
    }
}
