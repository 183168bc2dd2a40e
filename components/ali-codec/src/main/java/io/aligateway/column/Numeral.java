package io.aligateway.column;

import io.aligateway.model.ValueType;
import io.aligateway.text.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** A number. Any plain spelling is read; a format such as {@code +000.000000} or {@code 00000} says how it is written. */
final class Numeral implements Notation {

    private final ValueType type;
    private final boolean signed;
    private final int wholeDigits;
    /** -1 for as many as the value has. */
    private final int decimals;

    Numeral(ValueType type, String format) {
        if (!format.matches(type == ValueType.DECIMAL ? "(\\+?0+(\\.0+)?)?" : "0*")) {
            throw new IllegalArgumentException("'" + format + "' is no format for this number; write it as "
                    + (type == ValueType.DECIMAL ? "+000.000000 or " : "") + "00000");
        }
        int point = format.indexOf('.');
        this.type = type;
        this.signed = format.startsWith("+");
        this.wholeDigits = (point < 0 ? format.length() : point) - (signed ? 1 : 0);
        this.decimals = point < 0 ? -1 : format.length() - point - 1;
    }

    @Override
    public @Nullable String read(String text) {
        return type.canonical(text);
    }

    @Override
    public String write(String value, int width) {
        if (type != ValueType.DECIMAL) {
            return Character.isDigit(value.charAt(0))
                    ? zeroFilled(Text.printable(value), value.length())
                    : Text.printable(value);
        }
        BigDecimal number = new BigDecimal(value);
        int scale = decimals < 0 ? Math.max(number.scale(), 0) : decimals;
        String text = spell(number, scale);
        while (decimals < 0 && scale > 0 && text.length() > width) {
            text = spell(number, --scale);
        }
        return text;
    }

    private String spell(BigDecimal number, int scale) {
        String digits = number.abs().setScale(scale, RoundingMode.HALF_UP).toPlainString();
        String plus = signed ? "+" : "";
        return (number.signum() < 0 ? "-" : plus) + zeroFilled(digits, digits.length() - (scale > 0 ? scale + 1 : 0));
    }

    private String zeroFilled(String digits, int whole) {
        return "0".repeat(Math.max(wholeDigits - whole, 0)) + digits;
    }

    @Override
    public String expectation() {
        return "a number";
    }
}
