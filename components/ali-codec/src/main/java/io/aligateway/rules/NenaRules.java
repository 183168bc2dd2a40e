package io.aligateway.rules;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.nena.FileLayout;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** NENA 02-501: Exhibit 1 for carriers' records, Exhibit 2 for calls. The reader itself checks function codes and digits. */
final class NenaRules {

    private static final long MAX_UNCERTAINTY_METERS = 1_800_000;
    private static final Pattern HOUSE_NUMBER =
            Pattern.compile("(?=.*\\d)\\p{Alnum}+([-.]\\p{Alnum}+)*½?|[NSEW]\\d+ [NSEW]\\d+");
    private static final Pattern X_FORM = Pattern.compile("[+-]\\d{3}\\.\\d{4}");
    private static final Pattern Y_FORM = Pattern.compile("[+-]\\d{2}\\.\\d{5}");
    private static final Set<String> IMPOSSIBLE_POSITIONS = Set.of("coordinates-out-of-range", "coordinates-swapped");

    private NenaRules() {}

    static void check(Check check) {
        if (check.has(Field.NUMBER) && Meaning.isDisallowed(check.value(Field.NUMBER))) {
            check.error(
                    "nena-number-disallowed",
                    Field.NUMBER,
                    "000-000-0000 and numbers in the 911 exchange are disallowed; send the caller's number or the pANI");
        }
        if (!check.isScreen() && !check.has(Field.COMPANY_ID)) {
            check.error(
                    "nena-company-id",
                    Field.COMPANY_ID,
                    "the company id is blank; send the one that NENA has registered");
        }
        if (!check.carriesData()) {
            return;
        }
        if (check.has(Field.PILOT_NUMBER) && Meaning.isDisallowed(check.value(Field.PILOT_NUMBER))) {
            check.error(
                    "nena-number-disallowed",
                    Field.PILOT_NUMBER,
                    "000-000-0000 and numbers in the 911 exchange are disallowed; send the main number or the pANI, or leave it blank");
        }
        address(check);
        position(check);
        if (!check.isScreen()) {
            staticRecord(check);
        }
        if (!check.isScreen() && check.record().isWireless()) {
            wirelessRecord(check);
        }
    }

    private static void address(Check check) {
        for (Field field : List.of(Field.PREFIX_DIRECTIONAL, Field.POST_DIRECTIONAL)) {
            if (check.has(field) && !check.tables().has("directionals", check.value(field))) {
                check.error(
                        "nena-directional",
                        field,
                        "this is no directional; send " + check.tables().choices("directionals")
                                + ", or leave it blank");
            }
        }
        if (!check.hasOnly(Field.HOUSE_NUMBER, c -> c >= '0' && c <= '9')
                && !HOUSE_NUMBER.matcher(check.value(Field.HOUSE_NUMBER)).matches()) {
            check.error(
                    "nena-house-number",
                    Field.HOUSE_NUMBER,
                    "this is no house number; send the number alone, with a fraction in the suffix, or leave it blank");
        }
        if (!check.hasOnly(Field.STREET_SUFFIX, Character::isLetter)) {
            check.warning(
                    "nena-street-suffix",
                    Field.STREET_SUFFIX,
                    "a street suffix has only letters; send the MSAG's abbreviation");
        }
        if ((check.has(Field.STATE) || !check.isScreen()) && !check.tables().has("states", check.value(Field.STATE))) {
            check.error("nena-state", Field.STATE, "this is no state; send its two-letter abbreviation");
        }
    }

    private static void position(Check check) {
        for (Finding finding : check.record().findings()) {
            if (IMPOSSIBLE_POSITIONS.contains(finding.code())) {
                check.error(
                        "nena-coordinate-range",
                        Field.withPath(finding.field()).orElse(Field.LATITUDE),
                        "X is the longitude, from -180 to +180, and Y the latitude, from -90 to +90; send each in its own field");
            }
        }
        // Real screens have 0 for an unknown uncertainty.
        if (!check.value(Field.UNCERTAINTY_METERS).equals("0")
                && check.isOutside(Field.UNCERTAINTY_METERS, 1, MAX_UNCERTAINTY_METERS)) {
            check.error(
                    "nena-uncertainty",
                    Field.UNCERTAINTY_METERS,
                    "the uncertainty must be from 1 m to 1,800 km; send it in metres, or leave it blank");
        }
        if (check.isOutside(Field.CONFIDENCE_PERCENT, 0, 100)) {
            check.error(
                    "nena-confidence",
                    Field.CONFIDENCE_PERCENT,
                    "the confidence is a percentage; send 0 to 100, or leave it blank");
        }
        if (check.isScreen()
                && check.has(Field.ELEVATION)
                && check.value(Field.PHASE).equals("1")) {
            check.warning(
                    "nena-phase-1-elevation", Field.ELEVATION, "an elevation is not used in Phase 1; leave it blank");
        }
    }

    private static void staticRecord(Check check) {
        if (!check.has(Field.CUSTOMER_NAME)) {
            check.error(
                    "nena-name",
                    Field.CUSTOMER_NAME,
                    "the name is blank; send the subscriber's, or the wireless carrier's");
        }
        for (Field field : List.of(Field.STREET, Field.COMMUNITY)) {
            if (!check.has(field)) {
                check.error(
                        "nena-address",
                        field,
                        "the address is incomplete; send the street and the community as the MSAG has them");
            }
        }
        if (!check.tables().has("classCodes", check.value(Field.CLASS_CODE))) {
            check.error(
                    "nena-class",
                    Field.CLASS_CODE,
                    "this is no class of service; send 1 for a residence, 2 for a business, 8, G, H or I for wireless, or another of NENA's codes");
        }
        if (!check.hasOnly(Field.TYPE_OF_SERVICE, Character::isDigit)) {
            check.error("nena-type-of-service", Field.TYPE_OF_SERVICE, "this is no type of service; send a digit");
        }
        coordinateForm(check, Field.LONGITUDE, X_FORM, "-112.0740");
        coordinateForm(check, Field.LATITUDE, Y_FORM, "+33.44840");
    }

    private static void coordinateForm(Check check, Field field, Pattern form, String example) {
        if (!check.reports().test("nena-coordinate-form")
                || (!check.has(field) && check.record().findings().isEmpty())) {
            return;
        }
        boolean unreadable = check.record().findings().stream()
                .anyMatch(finding -> finding.code().equals("unreadable-value")
                        && finding.field().equals(field.path()));
        String remedy = "write the coordinate with its sign and filled with zeros, as in " + example;
        if (unreadable) {
            check.error("nena-coordinate-form", field, remedy);
        } else if (check.has(field)
                && check.value(Field.LAYOUT).equals(FileLayout.NENA_2_1)
                && !check.sent(field).stream().allMatch(form.asMatchPredicate())) {
            check.warning("nena-coordinate-form", field, remedy);
        }
    }

    private static void wirelessRecord(Check check) {
        if (check.has(Field.ESN)) {
            check.error(
                    "nena-wireless-esn",
                    Field.ESN,
                    "a wireless carrier must leave the ESN blank; the ALI database adds it");
        }
        if (!check.has(Field.PILOT_NUMBER)) {
            check.warning(
                    "nena-wireless-pani",
                    Field.PILOT_NUMBER,
                    "the main number is blank; send the pANI of the cell sector");
        }
        if (!check.has(Field.CELL_SITE)) {
            check.warning(
                    "nena-wireless-cell-id",
                    Field.CELL_SITE,
                    "the cell id is blank; send the one that the PSAP's map knows the site by");
        }
    }
}
