package io.aligateway.kafka;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds to a {@code kafka:} URI the options that keep order and lose nothing. Any other URI is left as it is. */
public final class KafkaUris {

    /** A record whose route fails is read again from the last commit, and only the route commits. */
    private static final List<String> FEED_NEEDS = List.of(
            "autoCommitEnable=false",
            "allowManualCommit=true",
            "breakOnFirstError=true",
            "batching=false",
            "valueDeserializer=org.apache.kafka.common.serialization.ByteArrayDeserializer");

    /** The sink's cursor moves only once the brokers have the record. A broker that is away must not stop the gateway's start. */
    private static final List<String> SINK_NEEDS = List.of(
            "requestRequiredAcks=all",
            "lazyStartProducer=true",
            "valueSerializer=org.apache.kafka.common.serialization.ByteArraySerializer");

    /** A sink that waited minutes for a stalled broker could not say so. */
    private static final List<String> SINK_DEFAULTS =
            List.of("synchronous=true", "maxBlockMs=10000", "requestTimeoutMs=5000", "deliveryTimeoutMs=10000");

    private KafkaUris() {}

    public static boolean isOne(String uri) {
        return uri.startsWith("kafka:");
    }

    /**
     * The URI of the feed of this name. Gateways that give a feed the same name share its records.
     *
     * @throws IllegalArgumentException if one of its options could lose a call
     */
    public static String ofFeed(String uri, String name) {
        return with(
                uri,
                FEED_NEEDS,
                List.of("groupId=ali-gateway-" + name, "autoOffsetReset=earliest", "sessionTimeoutMs=10000"));
    }

    /** As {@link #ofFeed}, for a sink. */
    public static String ofSink(String uri) {
        return with(uri, SINK_NEEDS, SINK_DEFAULTS);
    }

    private static String with(String uri, List<String> needs, List<String> defaults) {
        if (!isOne(uri)) {
            return uri;
        }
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
