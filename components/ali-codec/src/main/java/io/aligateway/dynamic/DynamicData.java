package io.aligateway.dynamic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.ValueType;
import io.aligateway.pidf.PidfLo;
import io.aligateway.text.Spelling;
import io.aligateway.tree.Trees;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The elements of NENA 02-501, Exhibit 2, checked. */
public final class DynamicData {

    private static final Map<String, String> CLASSES = Map.of("G", "WRLS", "H", "WPH2", "I", "WPH1");
    private static final Map<String, Element> ELEMENTS = new LinkedHashMap<>();

    private record Element(String expectation, Predicate<String> test) {}

    static {
        Element phone = new Element(
                "ten digits, neither all zeros nor in the 911 exchange",
                text -> text.matches("\\d{10}") && !Meaning.isDisallowed(text));
        Stream.of("pani", "callbackNumber", "altNumber").forEach(key -> ELEMENTS.put(key, phone));
        ELEMENTS.put("classOfService", pattern("WRLS, WPH1 or WPH2, or their codes G, I or H", "WRLS|WPH1|WPH2|G|H|I"));
        for (String place : List.of("tower", "caller")) {
            ELEMENTS.put(place + ".latitude", range(-90, 90));
            ELEMENTS.put(place + ".longitude", range(-180, 180));
            ELEMENTS.put(place + ".elevation", range(-9999, 99_999));
        }
        ELEMENTS.put("cellSite", pattern("at most 10 characters", "[ -~]{1,10}"));
        ELEMENTS.put("sector", pattern("one character", "[!-~]"));
        ELEMENTS.put("tarCode", pattern("at most 6 characters", "[ -~]{1,6}"));
        ELEMENTS.put("uncertaintyMeters", range(0, 1_800_000));
        ELEMENTS.put("confidencePercent", range(0, 100));
        ELEMENTS.put(
                "date",
                new Element(
                        "a date such as 2026-05-14",
                        text -> text.length() == 10 && ValueType.DATE.canonical(text) != null));
        ELEMENTS.put(
                "time",
                pattern("a UTC time such as 130722.4 or 13:07:22.4", "([01]\\d|2[0-3]):?[0-5]\\d:?[0-5]\\d(\\.\\d)?"));
        ELEMENTS.put(
                "updatedLocation", pattern("1 (not available), 2 (available) or 3 (updated or last known)", "[123]"));
        ELEMENTS.put(
                "method",
                new Element(
                        "one of IANA's tokens for a location method, such as A-GPS",
                        text -> LocationMethod.of(text).isPresent()));
        ELEMENTS.put(
                "timestamp",
                new Element(
                        "a time with its offset, such as 2026-05-14T13:07:22Z",
                        text -> PidfLo.time(text).isPresent()));
        ELEMENTS.put("handset", pattern("1 (not location capable) or 2 (capable)", "[12]"));
    }

    private final Map<String, Object> tree;

    private DynamicData(Map<String, Object> tree) {
        this.tree = tree;
    }

    /**
     * Reads and checks one JSON object.
     *
     * @throws IllegalArgumentException naming every key that is wrong, and quoting no value
     */
    public static DynamicData read(String json) {
        DynamicData data;
        try {
            data = new DynamicData(Trees.read(json));
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException("it is not one JSON object");
        }
        List<String> faults = new ArrayList<>();
        data.checkElements("", data.tree, faults);
        Stream.of("pani", "classOfService")
                .filter(key -> data.get(key) == null)
                .forEach(key -> faults.add(key + " is missing"));
        for (String place : List.of("tower", "caller")) {
            if ((data.get(place + ".latitude") == null) != (data.get(place + ".longitude") == null)) {
                faults.add(place + " needs both its latitude and its longitude");
            }
        }
        if (data.classWord().equals("WPH2") && data.get("caller.latitude") == null) {
            faults.add("WPH2 needs the caller's position");
        }
        if (data.classWord().equals("WPH2")
                && LocationMethod.basisOf(data.get("method")) == LocationMethod.Basis.TOWER) {
            faults.add("the method Cell is a tower's, and cannot go with WPH2");
        }
        if (!faults.isEmpty()) {
            throw new IllegalArgumentException(String.join(", and ", faults));
        }
        return data;
    }

    public String pani() {
        return requireNonNull(get("pani"));
    }

    public Caller caller() {
        return new Caller(pani(), get("callbackNumber"));
    }

    /** The timestamp, or else the date and the time as they were sent; null unless both were. Near midnight this can be a day off: see {@link #fixedNear}. */
    public @Nullable Instant fixedAt() {
        FixTime fix = fixTime();
        return fix == null || fix.callDate() == null ? null : fix.on(fix.callDate());
    }

    /** When the carrier determined the position, for a call that is on now; null unless it says the time. */
    public @Nullable Instant fixedNear(Instant now) {
        FixTime fix = fixTime();
        return get("timestamp") != null || fix == null ? fixedAt() : fix.near(now);
    }

    /** For two messages of one call; false unless both say the time. */
    public boolean isFixedBefore(DynamicData other) {
        if (get("timestamp") != null && other.get("timestamp") != null) {
            return requireNonNull(fixedAt()).isBefore(requireNonNull(other.fixedAt()));
        }
        FixTime own = fixTime();
        FixTime others = other.fixTime();
        return own != null && others != null && own.isBefore(others);
    }

    public boolean hasCallersPosition() {
        return get("caller.latitude") != null;
    }

    /** Whether the carrier says that the position may be only the last that it knew. */
    public boolean isLastKnown() {
        return "3".equals(get("updatedLocation"));
    }

    /** What fails the checks that a screen's position gets, and so is not shown. No finding quotes a value. */
    public List<Finding> findings() {
        return Stream.of("caller", "tower")
                .flatMap(place -> checked(place).findings().stream()
                        .map(finding -> Finding.warning(
                                finding.code(),
                                finding.field().replaceFirst("^geo", place),
                                "the " + place + "'s "
                                        + (finding.field().equals(Field.ELEVATION.path()) ? "elevation" : "position")
                                        + " cannot be right, so it is not shown")))
                .toList();
    }

    public String toJson() {
        return Trees.write(tree);
    }

    /**
     * Fills a screen that starts as the pANI's shell record. The position is the caller's in Phase 2, and else the tower's. Without a
     * sound position of the caller, the call is in Phase 1.
     */
    public void mergeInto(AliRecord.Builder screen) {
        AliRecord caller = checked("caller");
        boolean callers = classWord().equals("WPH2") && Meaning.isPlausible(caller.geo());
        AliRecord position = callers ? caller : checked("tower");
        screen.set(Field.CALLBACK_NUMBER, get("callbackNumber"))
                .set(Field.CLASS_OF_SERVICE, classWord().equals("WPH2") && !callers ? "WPH1" : classWord());
        if (Meaning.isPlausible(position.geo())) {
            screen.set(Field.LATITUDE, position.get(Field.LATITUDE))
                    .set(Field.LONGITUDE, position.get(Field.LONGITUDE))
                    .set(Field.ELEVATION, callers ? position.get(Field.ELEVATION) : null)
                    .set(Field.GEO_METHOD, callers ? get("method") : null);
        }
        // An uncertainty belongs to the caller's position, and would flatter a tower's that is shown in its place. 0 is
        // unknown.
        String uncertainty = get("uncertaintyMeters");
        if ((callers || !hasCallersPosition()) && (uncertainty == null || Double.parseDouble(uncertainty) > 0)) {
            screen.set(Field.UNCERTAINTY_METERS, uncertainty).set(Field.CONFIDENCE_PERCENT, get("confidencePercent"));
        }
        Map.of(
                        "cellSite",
                        Field.CELL_SITE,
                        "sector",
                        Field.SECTOR,
                        "tarCode",
                        Field.TAR_CODE,
                        "altNumber",
                        Field.ALT_NUMBER)
                .forEach((key, field) -> screen.set(field, get(key) != null ? get(key) : screen.get(field)));
    }

    private AliRecord checked(String place) {
        AliRecord.Builder position = AliRecord.builder(Kind.ALI)
                .set(Field.LATITUDE, get(place + ".latitude"))
                .set(Field.LONGITUDE, get(place + ".longitude"))
                .set(Field.ELEVATION, get(place + ".elevation"));
        Meaning.derive(position, true);
        return position.build();
    }

    private @Nullable FixTime fixTime() {
        OffsetDateTime exact = PidfLo.time(get("timestamp"))
                .map(stamp -> stamp.atOffset(ZoneOffset.UTC))
                .orElse(null);
        if (exact != null) {
            return new FixTime(exact.toLocalDate(), exact.toLocalTime());
        }
        String date = get("date");
        String time = get("time");
        return time == null
                ? null
                : new FixTime(
                        date == null ? null : LocalDate.parse(date),
                        LocalTime.parse(time.replaceFirst("(\\d\\d):?(\\d\\d):?", "$1:$2:")));
    }

    private String classWord() {
        String given = requireNonNullElse(get("classOfService"), "");
        return CLASSES.getOrDefault(given, given);
    }

    private @Nullable String get(String path) {
        return text(Trees.at(tree, path));
    }

    private static @Nullable String text(@Nullable Object value) {
        return value instanceof BigDecimal number && Math.abs(number.scale()) < 30
                ? number.stripTrailingZeros().toPlainString()
                : Objects.toString(value, null);
    }

    private void checkElements(String prefix, Map<?, ?> object, List<String> faults) {
        object.forEach((key, value) -> {
            String path = prefix + key;
            Element element = key.toString().contains(".") ? null : ELEMENTS.get(path);
            if (value instanceof Map<?, ?> group && (path.equals("tower") || path.equals("caller"))) {
                checkElements(path + ".", group, faults);
            } else if (element == null) {
                faults.add("the key '" + path + "' is unknown (the nearest is '"
                        + Spelling.nearest(path, ELEMENTS.keySet()) + "')");
            } else if (!element.test().test(requireNonNull(text(value)))) {
                faults.add(path + " must be " + element.expectation());
            }
        });
    }

    private static Element pattern(String expectation, String pattern) {
        return new Element(expectation, Pattern.compile(pattern).asMatchPredicate());
    }

    private static Element range(long min, long max) {
        return new Element(
                "a number from " + min + " to " + max,
                text -> ValueType.DECIMAL.canonical(text) != null
                        && Double.parseDouble(text) >= min
                        && Double.parseDouble(text) <= max);
    }
}
