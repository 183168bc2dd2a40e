package io.aligateway.secret;

import java.util.regex.Pattern;

/** Hides passwords, tokens and keys. */
public final class Secrets {

    private static final Pattern OPTION = Pattern.compile(
            "(?i)([?&;][\\w.-]*(?:password|passphrase|secret|token|key|sig|signature|authorization|jaasConfig)=)(?:RAW\\(.*?\\)|RAW\\{.*?}|[^&\\s\"]+)");
    private static final Pattern USER_INFO = Pattern.compile("(://[^/:@\\s]*:)[^/\\s]*@");

    private Secrets() {}

    /** A URI, or a message that quotes one, without its secrets. */
    public static String masked(String text) {
        return USER_INFO.matcher(OPTION.matcher(text).replaceAll("$1xxxxxx")).replaceAll("$1xxxxxx@");
    }
}
