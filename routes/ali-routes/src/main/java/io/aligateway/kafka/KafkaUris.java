package io.aligateway.kafka;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds options to a {@code kafka:} URI. */
public final class KafkaUris {
    private KafkaUris() {}

    /**
     * The URI with each option that it lacks.
     *
     * @param needs those that it may not give another value
     * @throws IllegalArgumentException if it names no brokers, or an option of its own could lose a call
     */
    public static String with(String uri, List<String> needs, List<String> defaults) {
        if (given(uri, "brokers").isEmpty()) {
            throw new IllegalArgumentException("name the brokers, as in kafka:TOPIC?brokers=HOST:9092");
        }
        StringBuilder whole = new StringBuilder(uri);
        for (String option : Stream.concat(needs.stream(), defaults.stream()).toList()) {
            Optional<String> given = given(uri, option.substring(0, option.indexOf('=')));
            if (given.isEmpty()) {
                whole.append('&').append(option);
            } else if (needs.contains(option) && !given.get().equalsIgnoreCase(option)) {
                throw new IllegalArgumentException(
                        "the gateway needs " + option + ", so that no call is lost; leave that option out");
            }
        }
        return whole.toString();
    }

    private static Optional<String> given(String uri, String name) {
        Matcher option = Pattern.compile("(?i)[?&](" + name + "=[^&]*)").matcher(uri);
        return option.find() ? Optional.of(option.group(1)) : Optional.empty();
    }
}
