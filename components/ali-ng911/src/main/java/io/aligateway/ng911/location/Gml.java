package io.aligateway.ng911.location;

import io.aligateway.ng911.xml.Element;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads GML's numbers. What cannot be read is an {@link IllegalArgumentException} with its line. */
final class Gml {

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,2})?");

    /** As in RFC 4119's example: {@code 37:46:30N}. */
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(\\d{1,3}):([0-5]?\\d):([0-5]?\\d(?:\\.\\d{1,9})?)([NSEW])");

    private static final Pattern WGS_84 = Pattern.compile("(?i)|.*epsg.*\\D(4326|4979)");
    private static final Pattern SEPARATOR = Pattern.compile(" ?, ?| ");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[^.]*\\d,\\d[^.]* [^.]*|[^.]* [^.]*\\d,\\d[^.]*");
    private static final BigDecimal LARGEST = new BigDecimal("1e8");
    private static final BigDecimal METRES_PER_FOOT = new BigDecimal("0.3048");
    private static final int MAX_DECIMALS = 15;

    private Gml() {}

    /** Another datum, or another order of the axes, would put the caller elsewhere. */
    static void requireWgs84(Element shape) {
        if (!WGS_84.matcher(shape.attribute("srsName")).matches()) {
            throw fault(shape, "srsName must be EPSG 4326 or 4979");
        }
    }

    /** A {@code pos}: latitude, longitude and perhaps a height. */
    static Circle position(Element pos) {
        List<BigDecimal> values = numbers(pos);
        if (values.size() != 2 && values.size() != 3) {
            throw fault(pos, pos.name() + " must have a latitude, a longitude and at most a height");
        }
        return position(pos, values);
    }

    /** A {@code posList}. Its closing corner shows how many numbers each has, even where the shape says otherwise. */
    static List<Circle> positions(Element list, int declared) {
        List<BigDecimal> values = numbers(list);
        int size = values.size();
        int each = Stream.of(declared, 5 - declared)
                .filter(count ->
                        size % count == 0 && values.subList(0, count).equals(values.subList(size - count, size)))
                .findFirst()
                .orElse(declared);
        if (size % each != 0) {
            throw fault(list, "the count of numbers in " + list.name() + " is no multiple of " + each);
        }
        return IntStream.range(0, size / each)
                .mapToObj(i -> position(list, values.subList(i * each, (i + 1) * each)))
                .toList();
    }

    static BigDecimal metres(Element shape, String name) {
        Element length = required(shape, name);
        BigDecimal value = number(length, length.text());
        if (value.signum() < 0) {
            throw fault(length, name + " must not be negative");
        }
        return switch (unitOf(length)) {
            case "", "9001", "m" -> value;
            case "9002", "ft" -> value.multiply(METRES_PER_FOOT).setScale(1, RoundingMode.UP);
            default -> throw fault(length, "the unit of " + name + " must be metres, EPSG 9001");
        };
    }

    static double radians(Element shape, String name) {
        Element angle = required(shape, name);
        double value = number(angle, angle.text()).doubleValue();
        return switch (unitOf(angle)) {
            case "", "9102", "deg" -> Math.toRadians(value);
            case "9101", "rad" -> value;
            default -> throw fault(angle, "the unit of " + name + " must be degrees or radians, EPSG 9102 or 9101");
        };
    }

    static Element required(Element shape, String name) {
        return shape.descendants(name).findFirst().orElseThrow(() -> fault(shape, shape.name() + " has no " + name));
    }

    static BigDecimal number(Element place, String text) {
        BigDecimal value = NUMBER.matcher(text).matches() ? new BigDecimal(text) : LARGEST;
        if (value.abs().compareTo(LARGEST) >= 0) {
            throw fault(place, place.name() + " has a value that is no number, or is too large");
        }
        return value.setScale(MAX_DECIMALS, RoundingMode.HALF_UP).stripTrailingZeros();
    }

    static IllegalArgumentException fault(Element place, String cause) {
        return new IllegalArgumentException(String.format(Locale.ROOT, "line %,d: %s", place.line(), cause));
    }

    private static Circle position(Element place, List<BigDecimal> values) {
        if (Math.abs(values.get(0).doubleValue()) > 90 || Math.abs(values.get(1).doubleValue()) > 180) {
            throw fault(place, place.name() + " is no place on Earth; the latitude must come first");
        }
        return new Circle(values.get(0), values.get(1), null, values.size() > 2 ? values.get(2) : null, null);
    }

    private static List<BigDecimal> numbers(Element list) {
        String text = list.text();
        if (!list.name().equals("posList")
                && text.length() < 100
                && DECIMAL_COMMA.matcher(text).matches()) {
            throw fault(list, list.name() + " has a comma where a decimal point belongs");
        }
        List<String> words = List.of(SEPARATOR.split(text, -1));
        return IntStream.range(0, words.size())
                .mapToObj(i -> coordinate(list, words.get(i), i % 2 == 0 ? "NS" : "EW"))
                .toList();
    }

    private static BigDecimal coordinate(Element place, String text, String hemispheres) {
        Matcher parts = SEXAGESIMAL.matcher(text);
        if (!parts.matches() || !hemispheres.contains(parts.group(4))) {
            return number(place, text);
        }
        double degrees = Integer.parseInt(parts.group(1))
                + Integer.parseInt(parts.group(2)) / 60.0
                + Double.parseDouble(parts.group(3)) / 3600;
        return BigDecimal.valueOf("SW".contains(parts.group(4)) ? -degrees : degrees)
                .setScale(6, RoundingMode.HALF_UP);
    }

    private static String unitOf(Element measure) {
        return measure.attribute("uom").replaceFirst(".*[:/#]", "");
    }
}
