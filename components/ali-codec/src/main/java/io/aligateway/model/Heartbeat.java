package io.aligateway.model;

/** The sender's sign of life on an idle link. */
public record Heartbeat() implements AliMessage {
    @Override
    public Kind kind() {
        return Kind.HEARTBEAT;
    }
}
