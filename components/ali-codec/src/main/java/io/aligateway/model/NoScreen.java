package io.aligateway.model;

/**
 * Text from a call-record port that has no ALI screen in it, which is no fault. Only a layout with {@code callRecords} gives these.
 *
 * @param isRecord false for text between two records, such as an agent's log-in
 */
public record NoScreen(boolean isRecord) implements AliMessage {
    @Override
    public Kind kind() {
        return Kind.NO_SCREEN;
    }
}
