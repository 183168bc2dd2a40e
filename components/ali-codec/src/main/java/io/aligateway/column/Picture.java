package io.aligateway.column;

import io.aligateway.model.ValueType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A phone number, date or time, drawn as in {@code (###) ###-####}, {@code MM/DD/YY} or {@code HH:MM:SS}. */
final class Picture implements Notation {

    private static final String DIGIT_MARKS = "#YMDHS";
    private static final String PHONE_PUNCTUATION = " ()-./";

    private final ValueType type;
    private final String picture;
    private final int firstYear;
    private final int yearDigits;

    Picture(ValueType type, String format, int firstYear) {
        this.type = type;
        this.firstYear = firstYear;
        this.picture = format.isEmpty() && type == ValueType.PHONE ? "##########" : format;
        String marks = picture.replaceAll("[^#A-Za-z0-9]", "");
        this.yearDigits = marks.replaceAll("[^Y]", "").length();
        boolean valid = switch (type) {
            case PHONE -> marks.equals("##########");
            case DATE ->
                marks.matches("(MMDD|DDMM)(YY|YYYY)?|(YY|YYYY)MMDD")
                        && picture.contains("MM")
                        && picture.contains("DD")
                        && picture.contains("Y".repeat(yearDigits));
            default -> picture.matches("HH\\W?MM(\\W?SS)?");
        };
        if (!valid) {
            throw new IllegalArgumentException("this field needs a 'format' such as " + example(type));
        }
    }

    private static String example(ValueType type) {
        return switch (type) {
            case PHONE -> "\"(###) ###-####\"";
            case DATE -> "MM/DD, MM/DD/YY or YYYY-MM-DD";
            default -> "HH:MM or HH:MM:SS";
        };
    }

    int length() {
        return picture.length();
    }

    @Override
    public boolean isBlank(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != ' ' && (picture.indexOf(c) < 0 || DIGIT_MARKS.indexOf(c) >= 0)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean isShaped(String text) {
        return isBlank(text)
                || text.chars().noneMatch(Character::isDigit)
                || (type == ValueType.PHONE ? read(text) : spelled(text)) != null;
    }

    @Override
    public @Nullable String read(String text) {
        String value = type == ValueType.PHONE ? withoutPunctuation(text) : spelled(text);
        return value == null ? null : type.canonical(value);
    }

    private static String withoutPunctuation(String text) {
        if (text.length() == 10) {
            return text;
        }
        StringBuilder digits = new StringBuilder(10);
        for (int i = 0; i < text.length(); i++) {
            if (PHONE_PUNCTUATION.indexOf(text.charAt(i)) < 0) {
                digits.append(text.charAt(i));
            }
        }
        return digits.toString();
    }

    /** The date or time in ISO order, possible or not. The year and the seconds may be blank. */
    private @Nullable String spelled(String text) {
        String aligned = align(text);
        if (aligned == null) {
            return null;
        }
        String first = part(aligned, type == ValueType.DATE ? "MM" : "HH");
        String second = part(aligned, type == ValueType.DATE ? "DD" : "MM");
        String optional = part(aligned, type == ValueType.DATE ? "Y".repeat(yearDigits) : "SS");
        if (first == null || first.isEmpty() || second == null || second.isEmpty() || optional == null) {
            return null;
        }
        if (type == ValueType.TIME) {
            return first + ":" + second + (optional.isEmpty() ? "" : ":" + optional);
        }
        return (optional.isEmpty() ? "-" : fullYear(optional)) + "-" + first + "-" + second;
    }

    /** The text with its punctuation under the picture's. Trimming may have taken a blank year, or the blank before a one-digit month. */
    private @Nullable String align(String text) {
        for (int indent = 0; indent + text.length() <= picture.length(); indent++) {
            String aligned = " ".repeat(indent) + text + " ".repeat(picture.length() - indent - text.length());
            if (hasPunctuation(aligned)) {
                return indent == 1 && picture.charAt(0) != 'Y' ? "0" + aligned.substring(1) : aligned;
            }
        }
        return null;
    }

    private boolean hasPunctuation(String aligned) {
        int end = aligned.stripTrailing().length();
        for (int i = 0; i < end; i++) {
            if (DIGIT_MARKS.indexOf(picture.charAt(i)) < 0 && aligned.charAt(i) != picture.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The digits under these marks; empty if they are blank or not in the picture, null if they are no digits. */
    private @Nullable String part(String aligned, String marks) {
        int at = picture.indexOf(marks);
        String part = at < 0 ? "" : aligned.substring(at, at + marks.length());
        if (part.isBlank()) {
            return "";
        }
        return ValueType.COUNT.canonical(part) == null ? null : part;
    }

    private String fullYear(String year) {
        return year.length() == 4
                ? year
                : Integer.toString(firstYear + Math.floorMod(Integer.parseInt(year) - firstYear, 100));
    }

    @Override
    public String write(String value, int width) {
        StringBuilder text = new StringBuilder(picture);
        int length = value.length();
        switch (type) {
            case PHONE -> {
                for (int i = 0; i < length; i++) {
                    text.setCharAt(text.indexOf("#"), value.charAt(i));
                }
            }
            case DATE -> {
                put(
                        text,
                        "Y".repeat(yearDigits),
                        length == 10 ? value.substring(4 - yearDigits, 4) : " ".repeat(yearDigits));
                put(text, "MM", value.substring(length - 5, length - 3));
                put(text, "DD", value.substring(length - 2));
            }
            default -> {
                put(text, "HH", value.substring(0, 2));
                put(text, "MM", value.substring(3, 5));
                put(text, "SS", length == 8 ? value.substring(6) : "  ");
            }
        }
        return text.toString();
    }

    private void put(StringBuilder text, String marks, String digits) {
        int at = picture.indexOf(marks);
        if (at >= 0) {
            text.replace(at, at + marks.length(), digits);
        }
    }

    @Override
    public String expectation() {
        return type == ValueType.PHONE
                ? "a ten-digit number"
                : "a possible " + type.name().toLowerCase(Locale.ROOT) + " in the form " + picture;
    }
}
