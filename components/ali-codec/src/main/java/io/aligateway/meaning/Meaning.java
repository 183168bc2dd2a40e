package io.aligateway.meaning;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Geo;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the fields that no layout has columns for. */
public final class Meaning {

    public static final String WIRELESS = "wireless";
    public static final String CALLER = "caller";
    public static final String CELL_SITE = "cell-site";

    /** The code of the finding that a callback number may be a pANI. */
    public static final String UNCONFIRMED_NUMBER = "unconfirmed-number";

    /** The fields that reading works out again, so that writing loses nothing by leaving them out. */
    public static final Set<Field> DERIVED =
            Set.of(Field.LAYOUT, Field.SERVICE, Field.PHASE, Field.GEO_SOURCE, Field.CARRIER_PHONE);

    /** California's location for a wireless call ends in a Thomas Guide page and grid, then the sector's direction. */
    public static final Pattern MAP_REFERENCE = Pattern.compile(
            "\\bTB *(\\d{1,4}) *([A-Z]\\d{1,2})(?: *(NE|NW|SE|SW|N|E|S|W|OMNI))?$", Pattern.CASE_INSENSITIVE);

    /** California's state code for a wireless call. Where a site's sectors route to different places, it is not CW. */
    public static final List<String> WIRELESS_STATE_CODES = List.of("CW", "CX", "CY", "CZ");

    private static final Pattern PHONE =
            Pattern.compile("(?<!\\d)1?\\(?(\\d{3})\\)?[ .-]{0,2}(\\d{3})[ .-]?(\\d{4})(?!\\d)");

    /** One digit ten times, an ANI failure's NPA-911-XXXX, or zeros in place of the area code or of all the rest. */
    private static final Pattern NOBODY = Pattern.compile("(\\d)\\1{9}|\\d{3}911\\d{4}|000\\d{7}|\\d{3}0{7}");

    private static final Map<String, String> SOURCES = Map.of(
            CALLER,
            CALLER,
            CELL_SITE,
            CELL_SITE,
            "cell site",
            CELL_SITE,
            "cell",
            CELL_SITE,
            "tower",
            CELL_SITE,
            "address",
            "address");

    private Meaning() {}

    /**
     * Adds the service, the phase, the source of the position and the carrier's phone number.
     *
     * @param live whether this is a call. A carrier's record has only the tower's position, whatever its class
     */
    public static void derive(AliRecord.Builder record, boolean live) {
        derive(record, live, Map.of());
    }

    /** As the other {@code derive}, with a layout's own classes. What the record itself says goes before what its class implies. */
    public static void derive(AliRecord.Builder record, boolean live, Map<String, ServiceClass> ownClasses) {
        ServiceClass serviceClass = classify(record, ownClasses);
        String service = serviceOf(record, serviceClass, live);
        record.set(Field.SERVICE, service);
        if (serviceClass != null && serviceClass.phase() != null && record.get(Field.PHASE) == null) {
            record.set(Field.PHASE, serviceClass.phase());
        }
        if (service.equals(WIRELESS) && record.get(Field.CARRIER_PHONE) == null) {
            record.set(Field.CARRIER_PHONE, firstPhoneIn(record.get(Field.CUSTOMER_NAME)));
        }
        Coordinates.check(record);
        String said = record.get(Field.GEO_SOURCE);
        if (record.get(Field.LATITUDE) == null || record.get(Field.LONGITUDE) == null) {
            record.set(Field.GEO_SOURCE, null);
        } else if (said != null) {
            takeSource(record, said);
        } else {
            record.set(Field.GEO_SOURCE, impliedSource(service, record.get(Field.PHASE), live));
        }
    }

    private static @Nullable ServiceClass classify(AliRecord.Builder record, Map<String, ServiceClass> ownClasses) {
        String word = upperCase(record, Field.CLASS_OF_SERVICE);
        if (word == null) {
            ServiceClass coded = ServiceClass.withCode(upperCase(record, Field.CLASS_CODE));
            record.set(Field.CLASS_OF_SERVICE, coded == null ? null : coded.word());
            return coded;
        }
        ServiceClass known = ownClasses.getOrDefault(word, ServiceClass.withWord(word));
        if (known == null) {
            record.add(Finding.warning(
                    "unknown-class",
                    Field.CLASS_OF_SERVICE.path(),
                    "the class '" + word
                            + "' is unknown, so nothing is derived from it; add it to the layout's 'classes'"));
        }
        return known;
    }

    private static String serviceOf(AliRecord.Builder record, @Nullable ServiceClass serviceClass, boolean live) {
        String said = requireNonNullElse(record.get(Field.SERVICE), "unknown").toLowerCase(Locale.ROOT);
        if (ServiceClass.SERVICES.contains(said)) {
            return said;
        }
        if (!said.equals("unknown")) {
            unreadable(record, Field.SERVICE, "wireline, wireless or voip");
        }
        if (serviceClass != null) {
            return serviceClass.service();
        }
        String state =
                requireNonNullElse(record.get(Field.STATE_CODE), requireNonNullElse(record.get(Field.STATE), ""));
        return live && WIRELESS_STATE_CODES.contains(state.toUpperCase(Locale.ROOT)) ? WIRELESS : "unknown";
    }

    private static void takeSource(AliRecord.Builder record, String said) {
        String source = SOURCES.get(said.toLowerCase(Locale.ROOT));
        if (source == null) {
            unreadable(record, Field.GEO_SOURCE, "caller, tower, cell-site or address");
        } else if (source.equals(CELL_SITE) && "2".equals(record.get(Field.PHASE))) {
            record.set(Field.PHASE, "1");
        }
        record.set(Field.GEO_SOURCE, source);
    }

    private static @Nullable String impliedSource(String service, @Nullable String phase, boolean live) {
        if (service.equals(WIRELESS) && (phase != null || !live)) {
            return live && "2".equals(phase) ? CALLER : CELL_SITE;
        }
        return service.equals("wireline") ? "address" : null;
    }

    private static void unreadable(AliRecord.Builder record, Field field, String expected) {
        record.add(Finding.warning(
                "unreadable-value",
                field.path(),
                "'" + record.get(field) + "' is not " + expected + ", so it is left out"));
    }

    /** Whether this is a position near a place that dials 911. Any other is passed on with a finding, and not relied on. */
    public static boolean isPlausible(Geo geo) {
        return geo.latitude() != null
                && geo.longitude() != null
                && Coordinates.isServed(
                        geo.latitude().doubleValue(), geo.longitude().doubleValue());
    }

    /** Whether these ten digits are a stand-in that many callers share, such as 911-000-0000. */
    public static boolean identifiesNobody(String number) {
        return NOBODY.matcher(number).matches();
    }

    /** Puts a field into upper case, and returns it. */
    public static @Nullable String upperCase(AliRecord.Builder record, Field field) {
        String value = record.get(field);
        return value == null
                ? null
                : record.set(field, value.toUpperCase(Locale.ROOT)).get(field);
    }

    /** NENA 02-501, Exhibit 1, note 2 disallows 000-000-0000 and NPA-911-XXXX. */
    public static boolean isDisallowed(String number) {
        return number.equals("0000000000") || number.startsWith("911", 3);
    }

    /** A delete or an unlock needs only its number and its company. */
    public static boolean hasAddress(AliRecord record) {
        return !"D".equals(record.get(Field.FUNCTION)) && !"U".equals(record.get(Field.FUNCTION));
    }

    /** The ten digits of the first phone number in a text. */
    public static @Nullable String firstPhoneIn(@Nullable String text) {
        if (text == null) {
            return null;
        }
        int start = 0;
        while (start < text.length() && (text.charAt(start) < '0' || text.charAt(start) > '9')) {
            start++;
        }
        Matcher phone = PHONE.matcher(text);
        return phone.find(start) ? phone.group(1) + phone.group(2) + phone.group(3) : null;
    }
}
