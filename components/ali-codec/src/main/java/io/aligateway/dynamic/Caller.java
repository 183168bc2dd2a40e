package io.aligateway.dynamic;

import io.aligateway.meaning.Meaning;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whose call a message is about.
 *
 * @param callbackNumber null if the message has none that can be read
 */
public record Caller(String pani, @Nullable String callbackNumber) {

    /** As far as a message that is refused shows it, even one that is cut off or has its numbers punctuated. */
    public static Optional<Caller> namedIn(String json) {
        return Optional.ofNullable(numberOf("pani", json))
                .map(pani -> new Caller(pani, numberOf("callbackNumber", json)));
    }

    private static @Nullable String numberOf(String key, String json) {
        Matcher value = Pattern.compile("\"" + key + "\"\\s*:\\s*\"?([\\d +().-]{10,20})")
                .matcher(json);
        return value.find() ? Meaning.firstPhoneIn(value.group(1)) : null;
    }

    /** Whether the callback number tells this caller from others. */
    public boolean isIdentified() {
        return callbackNumber != null && !callbackNumber.equals(pani) && !Meaning.identifiesNobody(callbackNumber);
    }

    /** Leaves the numbers out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "Caller";
    }
}
