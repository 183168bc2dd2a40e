package io.aligateway.column;

import io.aligateway.model.ValueType;
import org.jspecify.annotations.Nullable;

/** How a layout spells one type of value. Compiled once, when the layout is loaded. */
sealed interface Notation permits Words, Numeral, Picture {

    /** The canonical value of a trimmed text that is not empty, or null if the text is unreadable. */
    @Nullable
    String read(String text);

    /** The text for a canonical value, within the width if that can be done without falsifying it. */
    String write(String value, int width);

    /** Whether a trimmed text says that there is no value. */
    default boolean isBlank(String text) {
        return text.isEmpty();
    }

    /** Whether the text has its digits and punctuation in place, be its value possible or not. */
    default boolean isShaped(String text) {
        return true;
    }

    /** What a readable text looks like, in words. */
    String expectation();

    /**
     * Compiles a layout's {@code format}, which is empty if the layout gives none.
     *
     * @param firstYear the earliest year that two digits can mean
     */
    static Notation of(ValueType type, String format, int firstYear) {
        return switch (type) {
            case PHONE, DATE, TIME -> new Picture(type, format, firstYear);
            case DECIMAL, COUNT, SERIAL -> new Numeral(type, format);
            case TEXT, OPAQUE, DIGIT, POSITION -> {
                if (!format.isEmpty()) {
                    throw new IllegalArgumentException("only numbers, dates and times take a 'format'");
                }
                yield new Words(type);
            }
        };
    }
}
