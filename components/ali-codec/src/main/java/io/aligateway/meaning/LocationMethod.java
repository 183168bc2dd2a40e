package io.aligateway.meaning;

import io.aligateway.yaml.YamlNode;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a location was found, as PIDF-LO says it. */
public record LocationMethod(String token, LocationMethod.Basis basis) {

    /** The key under {@code extra} for the method of a record's address. That of its position is {@code geo.method}. */
    public static final String OF_ADDRESS = "addressMethod";

    /** What a method says about its location. */
    public enum Basis {
        /** It is the antenna's. */
        TOWER,
        /** It was typed in, or follows from the wiring. */
        ADDRESS,
        /** It is where the caller's device was found. */
        MEASURED,
        /** It was computed or guessed. */
        DOUBTFUL
    }

    private static final Pattern PUNCTUATION = Pattern.compile("[ _-]");
    private static final Map<String, LocationMethod> KNOWN = new HashMap<>();

    static {
        YamlNode.resource(LocationMethod.class, "methods.yaml")
                .entries()
                .forEach((basis, tokens) -> tokens.texts()
                        .forEach(token -> KNOWN.put(
                                keyOf(token),
                                new LocationMethod(token, Basis.valueOf(basis.toUpperCase(Locale.ROOT))))));
    }

    /** The registered method, in any letter case and with or without its dashes. */
    public static Optional<LocationMethod> of(@Nullable String text) {
        return Optional.ofNullable(text == null ? null : KNOWN.get(keyOf(text)));
    }

    /** {@link Basis#DOUBTFUL} for one that is absent or unknown. */
    public static Basis basisOf(@Nullable String text) {
        return of(text).map(LocationMethod::basis).orElse(Basis.DOUBTFUL);
    }

    private static String keyOf(String token) {
        return PUNCTUATION.matcher(token).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
