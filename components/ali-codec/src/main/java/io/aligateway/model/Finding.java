package io.aligateway.model;

/**
 * A doubt about one field of a message.
 *
 * @param code stable, for programs
 * @param field the field's path in JSON, such as {@code geo.latitude}
 * @param message for people. It may quote the caller's data, so keep it out of logs
 */
public record Finding(String code, Severity severity, String field, String message) {

    public static Finding warning(String code, String field, String message) {
        return new Finding(code, Severity.WARNING, field, message);
    }

    public static Finding error(String code, String field, String message) {
        return new Finding(code, Severity.ERROR, field, message);
    }
}
