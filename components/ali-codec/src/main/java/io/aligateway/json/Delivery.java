package io.aligateway.json;

import io.aligateway.model.AliMessage;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the gateway adds to a message for its sinks, such as {@code id} and {@code callId}. It is no part of the message. */
public final class Delivery {

    /** Those that the gateway writes before the message's own. */
    private static final List<String> LEADING = List.of("id", "feed", "carrier", "source", "receivedAt");

    /** Every key that the gateway may add. */
    public static final List<String> KEYS = Stream.concat(
                    LEADING.stream(),
                    Stream.of(
                            "callId",
                            "sequence",
                            "duplicate",
                            "bestFix",
                            "replayed",
                            "file",
                            "fileRecord",
                            "errorNumber",
                            "sourceType",
                            "updatedAt",
                            "unlockedAt",
                            "stranded",
                            "correctedBy"))
            .toList();

    private Delivery() {}

    /** A message, and those of these keys that came with it. */
    public record Parsed(AliMessage message, Map<String, Object> keys) {}

    /** As {@link AliJson#read}, without dropping these keys. */
    public static Parsed read(String json) {
        JsonMessage object = new JsonMessage(json);
        return new Parsed(object.toMessage(), object.delivery());
    }

    /** The message's JSON as a tree, with the gateway's keys in their places. */
    public static Map<String, Object> tree(AliMessage message, Map<String, Object> delivery) {
        Map<String, Object> tree = Trees.of("kind", message.kind().key());
        LEADING.forEach(key -> tree.putAll(Trees.of(key, delivery.get(key))));
        tree.putAll(Trees.read(AliJson.write(message)));
        tree.putAll(delivery);
        return tree;
    }

    /** The same as one line. */
    public static String write(AliMessage message, Map<String, Object> delivery) {
        return delivery.isEmpty() ? AliJson.write(message) : Trees.write(tree(message, delivery));
    }
}
