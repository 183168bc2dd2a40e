package io.aligateway.column;

import io.aligateway.model.ValueType;
import io.aligateway.text.Text;
import org.jspecify.annotations.Nullable;

/** Text, spelled as it is. */
record Words(ValueType type) implements Notation {

    @Override
    public @Nullable String read(String text) {
        return type.canonical(text);
    }

    @Override
    public String write(String value, int width) {
        return Text.printable(value);
    }

    @Override
    public String expectation() {
        return type == ValueType.DIGIT ? "one digit" : "two or three digits";
    }
}
