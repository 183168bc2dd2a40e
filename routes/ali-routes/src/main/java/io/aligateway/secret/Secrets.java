package io.aligateway.secret;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hides passwords, tokens and keys. */
public final class Secrets {

    private static final Pattern OPTION = Pattern.compile(
            "(?i)([?&;][\\w.-]*(?:password|passphrase|secret|token|key|sig|signature|authorization|jaasConfig)=)(?:RAW\\(.*?\\)|RAW\\{.*?}|[^&\\s\"]+)");
    private static final Pattern USER_INFO = Pattern.compile("(://[^/:@\\s]*:)[^/\\s]*@");

    private static final Pattern URL = Pattern.compile("(?is)(https?://)([^/?]*@)?([^/?]*)([^?]*)(.*)");
    private static final Pattern LONG_RANDOM_SEGMENT = Pattern.compile("(?<=/)(?=[^/]*\\d)[^/]{20,}");

    private Secrets() {}

    /** As {@link #masked}, for a whole URI. Any value in a webhook's query may be its secret, and so may a long, random piece of its path. */
    public static String maskedAddress(String uri) {
        Matcher url = URL.matcher(masked(uri));
        return url.matches()
                ? url.group(1)
                        + (url.group(2) == null ? "" : "xxxxxx@")
                        + url.group(3)
                        + LONG_RANDOM_SEGMENT.matcher(url.group(4)).replaceAll("xxxxxx")
                        + url.group(5).replaceAll("=[^&]*", "=xxxxxx")
                : masked(uri);
    }

    /** A URI, or a message that quotes one, without its secrets. */
    public static String masked(String text) {
        return USER_INFO.matcher(OPTION.matcher(text).replaceAll("$1xxxxxx")).replaceAll("$1xxxxxx@");
    }
}
