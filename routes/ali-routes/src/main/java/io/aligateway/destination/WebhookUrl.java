package io.aligateway.destination;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sink's {@code http:} URI, taken apart. Camel decodes a URL and encodes it again in its own way, which breaks a signature.
 *
 * @param server the scheme, host and port
 * @param login {@code user:password}, decoded; null if there is none
 * @param query with Camel's options in it; empty if there is none
 */
record WebhookUrl(String server, @Nullable String login, String path, String query) {
    private static final Pattern PARTS =
            Pattern.compile("(https?:(?:https?:)?(?://)?)(?:([^/?]*)@)?([^/?]*)([^?]*)(?:\\?(.*))?", Pattern.DOTALL);
    private static final Pattern ILLEGAL = Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w.~%!$&'()*+,;=:@/?-]");

    static WebhookUrl of(String uri) {
        Matcher parts = PARTS.matcher(uri);
        if (!parts.matches()) {
            throw new IllegalArgumentException("write the webhook as https://HOST/PATH");
        }
        String login = parts.group(2);
        return new WebhookUrl(
                parts.group(1) + parts.group(3),
                login == null ? null : decoded(login),
                parts.group(4),
                requireNonNullElse(parts.group(5), ""));
    }

    /** The value of one of Camel's options. Camel decodes it twice, and so loses an encoded plus or ampersand. */
    String option(String name, String camels) {
        return Stream.of(query.split("&", -1))
                .filter(pair -> pair.startsWith(name + "=")
                        && pair.contains("%")
                        && !pair.matches("(?s)[^=]*=RAW[({].*|.*\\{\\{.*"))
                .map(pair -> decoded(pair.substring(name.length() + 1)))
                .findFirst()
                .orElse(camels);
    }

    /** For Camel: without the login, and with more options. */
    String with(String options) {
        return server + path + "?" + (query.isEmpty() ? "" : query + "&") + options;
    }

    /**
     * The path and the query as they were written, without Camel's options. A value in {@code RAW()} is Camel's to encode.
     *
     * @param camels the URL that Camel has made
     */
    String target(URI camels) {
        List<String> passed = camels.getRawQuery() == null
                ? List.of()
                : List.of(camels.getRawQuery().split("&", -1));
        String own = Stream.of(query.split("&(?![^(&=]*\\)(&|$))", -1))
                .flatMap(pair -> passed.stream()
                        .filter(other -> nameOf(other).equals(nameOf(pair)))
                        .limit(1)
                        .map(other -> pair.matches("(?s)[^=]*=RAW[({].*|.*\\{\\{.*") ? other : legal(pair)))
                .collect(Collectors.joining("&"));
        String start = path.contains("{{") ? camels.getRawPath() : legal(path.replaceFirst("#.*", ""));
        return (start.isEmpty() ? "/" : start) + (own.isEmpty() ? "" : "?" + own);
    }

    private static String nameOf(String pair) {
        return decoded(pair.split("=", 2)[0]).replace('+', ' ');
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** Encodes only what no URL may hold, such as a space. */
    private static String legal(String text) {
        return ILLEGAL.matcher(text)
                .replaceAll(illegal -> "%"
                        + HexFormat.ofDelimiter("%")
                                .withUpperCase()
                                .formatHex(illegal.group().getBytes(UTF_8)));
    }

    @Override
    public String toString() {
        return server;
    }
}
