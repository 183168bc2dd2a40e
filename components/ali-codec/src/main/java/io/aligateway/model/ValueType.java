package io.aligateway.model;

import java.math.BigDecimal;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** The forms that a field's value can take. Each has one canonical spelling, whatever layout it came from. */
public enum ValueType {
    /** Any text, trimmed. */
    TEXT("text"),
    /** Text whose meaning lies in its columns, so that only its end is trimmed. */
    OPAQUE("text"),
    /** Ten digits. */
    PHONE("ten digits"),
    /** One digit. */
    DIGIT("one digit"),
    /** An answering position, as sent. */
    POSITION("two or three digits"),
    /** An identifier without its leading zeros. */
    SERIAL("text"),
    /** A whole number that is not negative. */
    COUNT("a whole number of at most nine digits"),
    /** A decimal number without plus sign, exponent or needless zeros. */
    DECIMAL("a decimal number"),
    /** {@code 2026-05-14}, or {@code --05-14} without a year. */
    DATE("a date such as 2026-05-14 or --05-14"),
    /** {@code 13:07} or {@code 13:07:22}. */
    TIME("a time such as 13:07 or 13:07:22");

    private static final int MAX_DECIMAL_LENGTH = 32;
    private static final int A_LEAP_YEAR = 2000;

    private final String description;

    ValueType(String description) {
        this.description = description;
    }

    /** The canonical spelling of a trimmed value that is not empty, or null if it is no value of this type. */
    public @Nullable String canonical(String value) {
        return switch (this) {
            case TEXT, OPAQUE -> value;
            case PHONE -> digits(value, 10, 10) ? value : null;
            case DIGIT -> digits(value, 1, 1) ? value : null;
            case POSITION -> digits(value, 2, 3) ? value : null;
            case SERIAL -> withoutLeadingZeros(value);
            case COUNT -> digits(value, 1, 9) ? withoutLeadingZeros(value) : null;
            case DECIMAL -> decimal(value);
            case DATE -> isDate(value) ? value : null;
            case TIME -> isTime(value) ? value : null;
        };
    }

    /** Whether JSON has a number here, not a string. */
    public boolean isNumeric() {
        return this == DECIMAL || this == COUNT;
    }

    /**
     * The canonical spelling of the value of the named field.
     *
     * @throws IllegalArgumentException if it is no value of this type
     */
    public String require(String name, String value) {
        String canonical = canonical(value);
        if (canonical == null) {
            throw new IllegalArgumentException(name + " must be " + description);
        }
        return canonical;
    }

    private static boolean digits(String value, int min, int max) {
        return value.length() >= min && value.length() <= max && digitsBetween(value, 0, value.length());
    }

    private static boolean digitsBetween(String value, int from, int to) {
        for (int i = from; i < to; i++) {
            if (value.charAt(i) < '0' || value.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static String withoutLeadingZeros(String value) {
        int start = 0;
        while (start < value.length() - 1 && value.charAt(start) == '0' && digitsBetween(value, start + 1, start + 2)) {
            start++;
        }
        return value.substring(start);
    }

    private static @Nullable String decimal(String value) {
        int start = value.startsWith("+") || value.startsWith("-") ? 1 : 0;
        int point = value.indexOf('.');
        boolean plain = point < 0
                ? value.length() > start && digitsBetween(value, start, value.length())
                : value.length() > start + 1
                        && digitsBetween(value, start, point)
                        && digitsBetween(value, point + 1, value.length());
        if (!plain || value.length() > MAX_DECIMAL_LENGTH) {
            return null;
        }
        boolean lean = start < point && value.charAt(start) != '0' && !value.endsWith("0") && !value.endsWith(".");
        return lean
                ? value.substring(value.startsWith("+") ? 1 : 0)
                : new BigDecimal(value).stripTrailingZeros().toPlainString();
    }

    private static boolean isDate(String value) {
        int length = value.length();
        boolean yearless = length == 7 && value.startsWith("--");
        if ((length != 10 && !yearless) || value.charAt(length - 6) != '-' || value.charAt(length - 3) != '-') {
            return false;
        }
        int year = yearless ? A_LEAP_YEAR : number(value, 0, 4);
        int month = number(value, length - 5, length - 3);
        int day = number(value, length - 2, length);
        return year > 0
                && month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(Year.isLeap(year));
    }

    private static boolean isTime(String value) {
        if (value.length() != 5 && value.length() != 8) {
            return false;
        }
        for (int at = 0; at < value.length(); at += 3) {
            int part = number(value, at, at + 2);
            if (part < 0 || part > (at == 0 ? 23 : 59) || (at > 0 && value.charAt(at - 1) != ':')) {
                return false;
            }
        }
        return true;
    }

    private static int number(String value, int from, int to) {
        int number = 0;
        for (int i = from; i < to; i++) {
            int digit = value.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = number * 10 + digit;
        }
        return number;
    }
}
