package io.aligateway.rules;

import io.aligateway.model.Field;
import io.aligateway.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Arizona's Wireless ALI Record Standards: what each field says. {@link ArizonaStyle} checks how it is written. */
final class ArizonaRules {

    private static final String DIRECTIONS = "N|S|E|W|NE|NW|SE|SW";
    private static final int UNIQUE_LETTERS = 4;
    private static final Pattern ENDS_WITH_PHONE = Pattern.compile("(\\S.*?) (?:1-?)?(\\d{3})-?(\\d{3})-?(\\d{4})");

    /** A short number with a name straight after it is the street's own, as in "7 Springs Rd". */
    private static final Pattern STARTS_WITH_NUMBER = Pattern.compile("(\\d{3,}|\\d+ (½|1/2|" + DIRECTIONS + ")) .*");

    private static final Pattern STARTS_WITH_SUFFIX = Pattern.compile("(½|1/2) .*");
    /** In "E St Omni", though, the E is the name of the street. */
    private static final Pattern STARTS_WITH_DIRECTION =
            Pattern.compile("(" + DIRECTIONS + ") (?!(St|Ave) (\\S+)$)\\S+ \\S+.*", Pattern.CASE_INSENSITIVE);

    private static final Pattern ENDS_WITH_COVERAGE =
            Pattern.compile(".*\\S +(Omni|" + DIRECTIONS + ")", Pattern.CASE_INSENSITIVE);
    private static final Pattern TRADITIONAL = Pattern.compile("\\d{5}-(\\p{Alnum}{1,2})-\\d{3}, \\S.*");
    private static final Pattern VOLTE = Pattern.compile("\\p{XDigit}{5}-\\p{XDigit}{2}, \\S.*");
    private static final Pattern OTHER_SITE_AND_SECTOR = Pattern.compile("\\p{XDigit}+-\\p{XDigit}+, \\S.*");

    private ArizonaRules() {}

    static void check(Check check) {
        if (!check.record().isWireless() || !check.carriesData()) {
            return;
        }
        carrier(check);
        placement(check);
        community(check, coverage(check));
        if (!check.tables().has("states", check.value(Field.STATE))) {
            check.error("arizona-state", Field.STATE, "send AZ, or the adjoining state in which the site stands");
        }
        if (!check.tables().has("classes", check.value(Field.CLASS_OF_SERVICE))) {
            check.error(
                    "arizona-class",
                    check.isScreen() ? Field.CLASS_OF_SERVICE : Field.CLASS_CODE,
                    "Arizona does not use this class; send " + check.tables().choices("classes"));
        }
        if (!check.has(Field.COMPANY_ID)) {
            check.error(
                    "arizona-company-id", Field.COMPANY_ID, "the company id is required; send the carrier's NENA id");
        }
        if (check.isScreen()) {
            call(check);
            agencies(check);
        }
        ArizonaStyle.check(check);
    }

    private static void carrier(Check check) {
        String name = check.value(Field.CUSTOMER_NAME);
        Matcher phone = ENDS_WITH_PHONE.matcher(name);
        if (!phone.matches()) {
            check.error(
                    "arizona-carrier-phone",
                    Field.CUSTOMER_NAME,
                    "follow the carrier's name with its 24x7 security number, as NPA-NXX-XXXX");
        } else if (!check.tables().has("carriers", name)
                && !check.tables().has("carriers", phone.replaceFirst("$1 $2-$3-$4"))) {
            check.warning(
                    "arizona-carrier-name",
                    Field.CUSTOMER_NAME,
                    "the name and number are not among Arizona's carriers; the nearest is '"
                            + Spelling.nearest(name, check.tables().entries("carriers"))
                            + "'. Send that, or add yours to the table 'carriers'");
        }
    }

    private static void placement(Check check) {
        String street = street(check);
        if (check.value(Field.HOUSE_NUMBER).contains(" ")
                || check.value(Field.HOUSE_NUMBER).contains("½")
                || check.value(Field.HOUSE_NUMBER).contains("/")) {
            check.error(
                    "arizona-field-placement",
                    Field.HOUSE_NUMBER,
                    "the house number stands alone; move what follows it to the suffix, directional or street field");
        }
        if (!check.has(Field.HOUSE_NUMBER) && STARTS_WITH_NUMBER.matcher(street).matches()) {
            check.error(
                    "arizona-field-placement",
                    Field.STREET,
                    "the street starts with a house number; move the number, its suffix and the directional to their own fields");
        } else if (STARTS_WITH_SUFFIX.matcher(street).matches()
                || (!check.has(Field.PREFIX_DIRECTIONAL)
                        && STARTS_WITH_DIRECTION.matcher(street).matches())) {
            check.error(
                    "arizona-field-placement",
                    Field.STREET,
                    "the street starts with a house suffix or a directional; move it to its own field");
        }
    }

    /** The word after the street; empty if there is none. A description may follow it in the second street field. */
    private static String coverage(Check check) {
        Optional<Matcher> found = Stream.concat(
                        Stream.of(street(check), check.value(Field.STREET)),
                        check.sent(Field.STREET).stream().limit(1).filter(first -> first.endsWith(" ")))
                .map(street -> ENDS_WITH_COVERAGE.matcher(street.strip()))
                .filter(Matcher::matches)
                .findFirst();
        if (found.isEmpty()) {
            check.error(
                    "arizona-sector-direction",
                    Field.STREET,
                    "follow the street with the sector's direction, such as NW, or with Omni if the site has one sector");
        }
        return found.map(street -> street.group(1)).orElse("");
    }

    private static void community(Check check, String coverage) {
        String community = check.sent(Field.COMMUNITY).stream()
                .findFirst()
                .orElseGet(() -> packedCommunity(check))
                .strip();
        Matcher traditional = TRADITIONAL.matcher(community);
        String forms =
                "send site, sector and switch as in '00103-1-001, Sedona', or for VoLTE site and sector as in '0569e-01, Sedona'";
        if (!traditional.matches()) {
            if (!OTHER_SITE_AND_SECTOR.matcher(community).matches()) {
                check.error("arizona-community", Field.COMMUNITY, forms);
            } else if (!VOLTE.matcher(community).matches()) {
                // The standard calls its VoLTE form a guideline.
                check.warning("arizona-community", Field.COMMUNITY, forms);
            }
        } else if (!check.tables().has("sectors", traditional.group(1))) {
            check.error(
                    "arizona-sector",
                    Field.COMMUNITY,
                    "the sector is one digit, never a letter; send "
                            + check.tables().choices("sectors"));
        } else if (!coverage.isEmpty() && traditional.group(1).equals("0") != coverage.equalsIgnoreCase("Omni")) {
            check.warning(
                    "arizona-sector-omni",
                    Field.COMMUNITY,
                    "sector 0 and the word Omni go together; correct the sector, or the word after the street");
        }
    }

    private static void call(Check check) {
        List<String> location = check.sent(Field.LOCATION);
        boolean labelled =
                location.isEmpty() || location.get(0).toUpperCase(Locale.ROOT).startsWith("CALLBK");
        if ((!labelled || !check.has(Field.CALLBACK_NUMBER)) && !ArizonaStyle.isFromWid(check)) {
            check.error(
                    "arizona-callback",
                    Field.LOCATION,
                    "send 'CALLBK=' and the caller's ten-digit number in the location field");
        }
        if (check.value(Field.CLASS_OF_SERVICE).startsWith("WPH") && !check.has(Field.GEO_SOURCE)) {
            check.error(
                    "arizona-coordinates",
                    Field.LATITUDE,
                    "send the caller's coordinates with WPH2, and the cell site's with WPH1");
        }
    }

    private static void agencies(Check check) {
        ArizonaStyle.AGENCY_TABLES.forEach((field, table) -> {
            if (!check.tables().has(table, check.value(field))) {
                check.error(
                        "arizona-agency-text",
                        field,
                        "for a wireless ESN, send '" + check.tables().choices(table) + "'");
            }
        });
        String psap = check.value(Field.PSAP);
        if (!check.tables().has("psapNames", psap)) {
            check.error(
                    "arizona-psap-name",
                    Field.PSAP,
                    "the name is not among Arizona's PSAPs; the nearest is '"
                            + Spelling.nearest(psap, check.tables().entries("psapNames"))
                            + "'. Send that, or add yours to the table 'psapNames'");
        } else if (!check.tables().isBuiltIn("psapNames", psap)) {
            // Arizona's own list breaks this rule, so it holds only for the names that users add.
            check.tables().entries("psapNames").stream()
                    .filter(other ->
                            !other.equalsIgnoreCase(psap) && other.regionMatches(true, 0, psap, 0, UNIQUE_LETTERS))
                    .findFirst()
                    .ifPresent(other -> check.warning(
                            "arizona-psap-prefix",
                            Field.PSAP,
                            "the first four letters must be unique, but '" + other
                                    + "' has them too; put initials in front, as in 'SPD-Sedona PD'"));
        }
    }

    private static String street(Check check) {
        return Stream.of(Field.STREET, Field.STREET_SUFFIX, Field.POST_DIRECTIONAL)
                .filter(check::has)
                .map(check::value)
                .collect(Collectors.joining(" "));
    }

    private static String packedCommunity(Check check) {
        String site = Stream.of(Field.CELL_SITE, Field.SECTOR, Field.SWITCH_ID)
                .filter(check::has)
                .map(check::value)
                .collect(Collectors.joining("-"));
        return (site.isEmpty() || !check.isScreen() ? "" : site + ", ") + check.value(Field.COMMUNITY);
    }
}
