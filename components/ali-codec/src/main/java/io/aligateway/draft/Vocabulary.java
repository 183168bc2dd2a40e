package io.aligateway.draft;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The words that ALI screens use as labels, and the fields that they announce. */
final class Vocabulary {

    private static final String ROUTE = "TABULAR/LEGACY ROUTE";
    private static final Pattern WORD = Pattern.compile("(?i:" + ROUTE + ")|[A-Za-z]++[:=#]?");

    /** Where rows run together, a change of letter case shows the start of a label: MIComments:, callerY=. */
    private static final Pattern GLUED = Pattern.compile("[A-Z]{2,}([A-Z][a-z]\\w*[:=#])|\\w*[a-z]([XYZ]=)");

    private static final Map<String, Field> FIELDS = new HashMap<>();

    static {
        announce(Field.CALLBACK_NUMBER, "CBN CB CALLBACK CALLBK CBK");
        announce(Field.PILOT_NUMBER, "P PILOT PANI MTN ESRK ESRD ESQK");
        announce(Field.NUMBER, "TN ANI PHONE NUMBER CPN");
        announce(Field.CLASS_OF_SERVICE, "CLASS COS CLS");
        announce(Field.DATE, "DATE");
        announce(Field.TIME, "TIME");
        announce(Field.ESN, "ESN");
        announce(Field.COMPANY_ID, "TEL TELCO LEC CPF");
        announce(Field.CUSTOMER_NAME, "NAME CUSTOMER");
        announce(Field.COMMUNITY, "CITY COMMUNITY");
        announce(Field.STATE, "STATE ST");
        announce(Field.COMMENTS, "COMMENTS COMMENT");
        announce(Field.LATITUDE, "LAT LATITUDE Y");
        announce(Field.LONGITUDE, "LON LONG LNG LONGITUDE X");
        announce(Field.UNCERTAINTY_METERS, "METERS UNC UNCERTAINTY COF");
        announce(Field.CONFIDENCE_PERCENT, "PERCENT CF CONF CONFIDENCE COP");
        announce(Field.ELEVATION, "ELV ELEV ELEVATION Z");
        announce(Field.VERTICAL_UNCERTAINTY_METERS, "ZUNC");
        announce(Field.SPEED, "SPD SPEED");
        announce(Field.HEADING, "HDG HEADING");
        announce(Field.GEO_METHOD, "LOCTECHN");
        announce(Field.PSAP, "PSAP");
        announce(Field.POLICE, "POLICE LAW");
        announce(Field.FIRE, "FIRE FIR");
        announce(Field.EMS, "EMS");
        FIELDS.put(ROUTE, Field.PSAP);
    }

    /** Labels whose meaning differs from site to site, or that have no standard field. */
    private static final Set<String> WITHOUT_FIELD =
            words("ALT DIR ZONE TOWNSHIP COUNTY MIN IMIN POS ADDRESS ADDR STREET LOC LOCATION ZIP ESZ");

    /** Labels that need no colon. The other words also occur in names, and count only with one. */
    private static final Set<String> BARE = words(
            "CBN CB ESN LEC LAT LON LONG X Y Z METERS PERCENT UNC ZUNC COF COP CF CONF ELV ELEV SPD HDG DIR ZONE PANI ESRK MTN COS");

    /** These belong to an address, though they look like labels. */
    private static final Set<String> UNITS = words(
            "APT UNIT STE SUITE LOT RM ROOM BLDG FL FLR FLOOR SPC SPACE TRLR BOX NO HWY RT RTE STORE SITE TOWER CELL SECTOR ATTN");

    private Vocabulary() {}

    private static void announce(Field field, String words) {
        words(words).forEach(word -> FIELDS.put(word, field));
    }

    static Set<String> words(String spaced) {
        return Set.of(spaced.split(" "));
    }

    /** Whatever looks like a label, known or not. */
    static List<Mark> labelsIn(String line) {
        List<Mark> labels = new ArrayList<>();
        Matcher word = WORD.matcher(line);
        while (word.find()) {
            String text = word.group();
            if (!isBare(text) && !isKnown(text) && text.length() <= LabelFinder.LONGEST + ROUTE.length()) {
                Matcher glued = GLUED.matcher(text);
                text = glued.matches() ? requireNonNullElse(glued.group(1), glued.group(2)) : text;
            }
            String key = keyOf(text);
            if (isBare(text) ? BARE.contains(key) || key.equals(ROUTE) : !UNITS.contains(key)) {
                labels.add(new Mark(Item.Type.LABEL, word.end() - text.length(), text));
            }
        }
        return labels;
    }

    static boolean isBare(String label) {
        return Character.isLetter(label.charAt(label.length() - 1));
    }

    /** The label's word, in capitals. */
    static String keyOf(String label) {
        return (isBare(label) ? label : label.substring(0, label.length() - 1)).toUpperCase(Locale.ROOT);
    }

    static boolean isKnown(String label) {
        return FIELDS.containsKey(keyOf(label)) || WITHOUT_FIELD.contains(keyOf(label));
    }

    /** Whether it may be a known label with the end of a value in front of it. */
    static boolean endsLikeKnown(String label) {
        return IntStream.range(1, label.length() - 3).anyMatch(at -> isKnown(label.substring(at)));
    }

    static @Nullable Field fieldOf(String label) {
        return FIELDS.get(keyOf(label));
    }
}
