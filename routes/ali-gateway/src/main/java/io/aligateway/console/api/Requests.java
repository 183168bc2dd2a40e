package io.aligateway.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.request.Request;
import io.aligateway.tree.Trees;
import io.netty.handler.codec.http.QueryStringDecoder;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the values of a POST, which may be in its query, in a form or in a JSON object. */
final class Requests {
    private static final int MAX_BYTES = 64 * 1024;

    private Requests() {}

    static Request of(HttpServletRequest http, String... known) throws IOException {
        return new Request(values(http)).allowing(known);
    }

    /** The parameters of a route that takes them beside its body. Asking the servlet would use up a body that is labelled as a form. */
    static Map<String, String> query(HttpServletRequest http) {
        Map<String, String> values = new HashMap<>();
        new QueryStringDecoder(requireNonNullElse(http.getQueryString(), ""), false)
                .parameters()
                .forEach((name, given) -> values.put(name, given.get(0).strip()));
        return values;
    }

    static Map<String, Object> values(HttpServletRequest http) throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        http.getParameterMap().forEach((name, given) -> values.put(name, given[0]));
        String body = new String(http.getInputStream().readNBytes(MAX_BYTES), UTF_8);
        try {
            values.putAll(body.isBlank() ? Map.of() : Trees.read(body));
        } catch (UncheckedIOException e) {
            throw new IllegalArgumentException("the body is not the JSON that this route takes", e);
        }
        return values;
    }
}
