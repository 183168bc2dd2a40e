package io.aligateway.model;

/** An answering position has released its call. */
public record Erase(String position) implements AliMessage {

    public Erase {
        ValueType.POSITION.require("position", position);
    }

    @Override
    public Kind kind() {
        return Kind.ERASE;
    }
}
