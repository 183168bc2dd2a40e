package io.aligateway.part;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.secret.Sha256;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Tells whether a part's configuration has changed, and where.
 *
 * @param digests for each key, a digest of its value and of the files that it names
 */
public record Fingerprint(Map<String, String> digests) {
    /** Of a part that has nothing to configure. */
    public static final Fingerprint NONE = new Fingerprint(Map.of());

    /** The key that stands for the content of a link's key store and trust store. */
    public static final String CERTIFICATES = "certificates";

    /** The key that stands for what a part takes from the section {@code ng911} and from the carriers' providers. */
    public static final String NG911 = "ng911";

    /** With one more key, whose value is given as text. */
    public Fingerprint with(String key, String text) {
        Map<String, String> more = new HashMap<>(digests);
        more.put(key, digestOf(text));
        return new Fingerprint(more);
    }

    public SortedSet<String> keysChangedFrom(Fingerprint before) {
        SortedSet<String> keys = new TreeSet<>(digests.keySet());
        keys.addAll(before.digests.keySet());
        keys.removeIf(key -> Objects.equals(digests.get(key), before.digests.get(key)));
        return keys;
    }

    public static String digestOf(String text) {
        return Sha256.of(text.getBytes(UTF_8));
    }
}
