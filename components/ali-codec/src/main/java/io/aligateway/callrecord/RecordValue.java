package io.aligateway.callrecord;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.yaml.YamlNode;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that is picked from the text around a screen, by the first label that has one beside it.
 *
 * @param name a field's path, or {@code extra.} and a name
 * @param before whether the value stands before its label
 * @param width the columns beside the label that hold the value; 0 for the nearest word, or the nearest time on the line
 * @param format null for any value but the record's time
 */
public record RecordValue(
        String name,
        String label,
        boolean before,
        int width,
        @Nullable TimeFormat format) {

    private static final List<String> FIELDS = Stream.of(Field.RECORD_TIME, Field.TRUNK, Field.POSITION)
            .map(Field::path)
            .toList();
    private static final Pattern LAST_DIGITS = Pattern.compile("(?<!\\d)\\d{1,3}$");
    private static final String EXTRA = "extra.";

    /** How far from its label a word or a time may stand: one row, in a record whose rows have no line ends. */
    private static final int REACH = 80;

    static RecordValue compile(YamlNode item, int firstYear, Set<String> names) {
        String name = item.allowing("field", "after", "before", "width", "format")
                .get("field")
                .text();
        if (!FIELDS.contains(name) && !name.matches("extra\\.[A-Za-z]\\w*")) {
            throw item.error("a value from the record goes into " + String.join(", ", FIELDS)
                    + " or 'extra.NAME', not '" + name + "'");
        }
        if (!names.add(name)) {
            throw item.error("'" + name + "' stands twice");
        }
        boolean before = item.get("before").isPresent();
        String label = item.get(before ? "before" : "after").text("").strip();
        if (label.isEmpty() || (before && item.get("after").isPresent())) {
            throw item.error("give the value's label as either 'after' or 'before'");
        }
        boolean time = name.equals(Field.RECORD_TIME.path());
        if (!time && item.get("format").isPresent()) {
            throw item.error("only recordTime takes a 'format'");
        }
        return new RecordValue(
                name,
                label,
                before,
                item.get("width").integer(1, REACH, 0),
                time ? item.attempt(() -> new TimeFormat(item.get("format").text(""), firstYear)) : null);
    }

    /** Adds the value to a screen, unless that has its own. */
    public void addTo(AliRecord.Builder screen, List<String> lines) {
        Field field = Field.withPath(name).orElse(null);
        String value = field != null && screen.get(field) != null ? null : read(lines, screen::add);
        if (value != null && field != null) {
            screen.set(field, value);
        } else if (value != null && !screen.build().extra().containsKey(name.substring(EXTRA.length()))) {
            screen.extra(name.substring(EXTRA.length()), value);
        }
    }

    /** Null if there is none, with a finding if it is unreadable. */
    public @Nullable String read(List<String> lines, Consumer<Finding> findings) {
        String text = lines.stream()
                .flatMap(this::textsIn)
                .filter(Predicate.not(String::isEmpty))
                .findFirst()
                .orElse(null);
        if (text == null) {
            return null;
        }
        String value =
                format != null ? format.find(text, before) : name.equals(Field.POSITION.path()) ? position(text) : text;
        if (value == null) {
            findings.accept(Finding.warning(
                    "unreadable-value",
                    name,
                    "the record has no "
                            + (format != null ? "time in the form " + format.picture() : "position's number")
                            + (before ? " before '" : " after '") + label + "', so it is left out"));
        }
        return value;
    }

    /** Each time that stands beside the label. */
    Stream<String> all(List<String> lines) {
        return lines.stream()
                .flatMap(this::textsIn)
                .flatMap(text -> Stream.ofNullable(requireNonNull(format).find(text, before)));
    }

    /** POS7 is position 07. */
    private static @Nullable String position(String text) {
        Matcher digits = LAST_DIGITS.matcher(text);
        return digits.find() ? "0".repeat(Math.max(2 - digits.group().length(), 0)) + digits.group() : null;
    }

    private Stream<String> textsIn(String line) {
        return IntStream.rangeClosed(0, line.length() - label.length())
                .filter(at -> isLabelAt(line, at))
                .mapToObj(at -> beside(line, at));
    }

    /** POS is no label in POSITION, but it is in POS01. */
    private boolean isLabelAt(String line, int at) {
        return line.regionMatches(true, at, label, 0, label.length())
                && !joinsLetters(line, at)
                && !joinsLetters(line, at + label.length());
    }

    private static boolean joinsLetters(String line, int at) {
        return at > 0
                && at < line.length()
                && Character.isLetter(line.charAt(at - 1))
                && Character.isLetter(line.charAt(at));
    }

    private String beside(String line, int at) {
        int reach = width > 0 ? width : REACH;
        int end = at + label.length();
        String text = (before
                        ? line.substring(Math.max(at - reach, 0), at)
                        : line.substring(end, Math.min(end + reach, line.length())))
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
        return width > 0 || format != null ? text : text.replaceFirst(before ? "^.* " : " .*$", "");
    }
}
