package io.aligateway.console.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** What a request is for. */
final class Requests {

    private Requests() {}

    /** Decoded, and without the base path. */
    static String path(HttpServletRequest request) {
        return request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    }

    /** Whether a browser will show the answer. HTML is no sign of that, since Java's own HTTP client accepts it by default. */
    static boolean opensPage(HttpServletRequest request) {
        return requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "")
                .contains(MediaType.APPLICATION_XHTML_XML_VALUE);
    }
}
