package io.aligateway.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.request.Request;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A recipient's URI, taken apart. A user's name may be an e-mail address, and a password may hold any sign but {@code /} and {@code ?}.
 *
 * @param port -1 if none is given
 * @param rest the path and the query, as they were written
 */
record AlarmUri(
        String text, String scheme, @Nullable String user, String password, String host, int port, String rest) {
    private static final Pattern PARTS = Pattern.compile(
            "(\\w+)://(?:([^/?:]*)(?::([^/?]*))?@)?([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?([/?].*)?");
    private static final int MAX_PORT = 65_535;

    static AlarmUri of(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches() || (parts.group(5) != null && Integer.parseInt(parts.group(5)) > MAX_PORT)) {
            throw new IllegalArgumentException(
                    "write it as smtp://HOST?to=ADDRESS, syslog://HOST:514 or https://HOST/PATH; in a password, write / as %2F and ? as %3F");
        }
        return new AlarmUri(
                text,
                parts.group(1).toLowerCase(Locale.ROOT),
                parts.group(2) == null ? null : decoded(parts.group(2)),
                decoded(requireNonNullElse(parts.group(3), "")),
                parts.group(4),
                parts.group(5) == null ? -1 : Integer.parseInt(parts.group(5)),
                requireNonNullElse(parts.group(6), ""));
    }

    /** The query's options, which must be among these. The values of one that is repeated are joined by commas. */
    Request options(String... known) {
        Map<String, String> options = new HashMap<>();
        for (String pair : rest.replaceFirst("^[^?]*\\??", "").split("&", -1)) {
            String[] halves = pair.split("=", 2);
            if (!pair.isEmpty()) {
                options.merge(
                        halves[0], halves.length == 1 ? "" : decoded(halves[1]), (first, next) -> first + "," + next);
            }
        }
        return new Request(options).allowing(known);
    }

    int portOr(int usual) {
        return port < 0 ? usual : port;
    }

    /** A plus sign stays one, as in an e-mail address. */
    private static String decoded(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    @Override
    public String toString() {
        return scheme + "://" + host + (port < 0 ? "" : ":" + port);
    }
}
