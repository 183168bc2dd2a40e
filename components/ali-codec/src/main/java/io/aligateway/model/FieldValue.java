package io.aligateway.model;

import org.jspecify.annotations.Nullable;

/** A field's value that has been checked once, for a reader that puts it into many records. */
public final class FieldValue {

    private final Field field;
    private final String value;

    private FieldValue(Field field, String value) {
        this.field = field;
        this.value = value;
    }

    /**
     * The value in its canonical spelling; null if it is null or blank.
     *
     * @throws IllegalArgumentException if it is not of the field's {@link ValueType}
     */
    public static @Nullable FieldValue of(Field field, @Nullable String value) {
        String canonical = field.canonical(value);
        return canonical == null ? null : new FieldValue(field, canonical);
    }

    Field field() {
        return field;
    }

    String value() {
        return value;
    }
}
