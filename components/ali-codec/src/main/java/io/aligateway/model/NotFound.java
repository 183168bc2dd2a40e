package io.aligateway.model;

import org.jspecify.annotations.Nullable;

/**
 * The ALI database has no record for a caller's number.
 *
 * @param text all that the frame said, with its lines separated by LF
 */
public record NotFound(
        @Nullable String responseType,
        @Nullable String position,
        @Nullable String number,
        @Nullable String text) implements AliMessage {

    public NotFound {
        responseType = Field.RESPONSE_TYPE.canonical(responseType);
        position = Field.POSITION.canonical(position);
        number = Field.NUMBER.canonical(number);
    }

    @Override
    public Kind kind() {
        return Kind.NOT_FOUND;
    }

    /** Leaves the caller's number out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "NotFound[position=" + position + "]";
    }
}
