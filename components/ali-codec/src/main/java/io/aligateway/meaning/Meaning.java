package io.aligateway.meaning;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out the fields that no layout has columns for. */
public final class Meaning {

    public static final String WIRELESS = "wireless";
    public static final String CALLER = "caller";
    public static final String CELL_SITE = "cell-site";

    /** The fields that reading works out again, so that writing loses nothing by leaving them out. */
    public static final Set<Field> DERIVED =
            Set.of(Field.LAYOUT, Field.SERVICE, Field.PHASE, Field.GEO_SOURCE, Field.CARRIER_PHONE);

    /** California's location for a wireless call ends in a Thomas Guide page and grid, then the sector's direction. */
    public static final Pattern MAP_REFERENCE = Pattern.compile(
            "\\bTB *(\\d{1,4}) *([A-Z]\\d{1,2})(?: *(NE|NW|SE|SW|N|E|S|W|OMNI))?$", Pattern.CASE_INSENSITIVE);

    private static final Pattern PHONE =
            Pattern.compile("(?<!\\d)\\(?(\\d{3})\\)?[ .-]{0,2}(\\d{3})[ .-]?(\\d{4})(?!\\d)");

    private Meaning() {}

    /**
     * Adds the service, the phase, the source of the position and the carrier's phone number.
     *
     * @param live whether this is a call. A carrier's record has only the tower's position, whatever its class
     */
    public static void derive(AliRecord.Builder record, boolean live) {
        ServiceClass serviceClass = classify(record);
        String service = serviceClass == null ? "unknown" : serviceClass.service();
        record.set(Field.SERVICE, service);
        if (serviceClass != null && serviceClass.phase() != null) {
            record.set(Field.PHASE, serviceClass.phase());
        }
        if (service.equals(WIRELESS) && record.get(Field.CARRIER_PHONE) == null) {
            record.set(Field.CARRIER_PHONE, firstPhoneIn(record.get(Field.CUSTOMER_NAME)));
        }
        Coordinates.check(record);
        if (record.get(Field.LATITUDE) != null && record.get(Field.LONGITUDE) != null) {
            String phase = record.get(Field.PHASE);
            if (service.equals(WIRELESS) && (phase != null || !live)) {
                record.set(Field.GEO_SOURCE, live && "2".equals(phase) ? CALLER : CELL_SITE);
            } else if (service.equals("wireline")) {
                record.set(Field.GEO_SOURCE, "address");
            }
        }
    }

    private static @Nullable ServiceClass classify(AliRecord.Builder record) {
        String word = upperCase(record, Field.CLASS_OF_SERVICE);
        if (word != null) {
            return ServiceClass.withWord(word);
        }
        ServiceClass coded = ServiceClass.withCode(upperCase(record, Field.CLASS_CODE));
        record.set(Field.CLASS_OF_SERVICE, coded == null ? null : coded.word());
        return coded;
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
