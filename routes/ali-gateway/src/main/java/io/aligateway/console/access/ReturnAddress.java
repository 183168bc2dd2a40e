package io.aligateway.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The page that a login leads back to. It travels with the login, so each tab has its own.
 *
 * @param page a path within the console, with its query and fragment
 */
record ReturnAddress(String page) {

    static final ReturnAddress HOME = new ReturnAddress("/");

    private static final String PARAMETER = "next";

    /** It must fit into a header even when it is encoded. */
    private static final Pattern PRINTABLE = Pattern.compile("/[!-~]{0,1500}");

    /** What could take a browser to another host or out of the base path, or back to the login. */
    private static final Pattern ASTRAY = Pattern.compile("(?i)//|[\\\\;]|/(\\.|%2e)|%2f|%5c|^/log(in|out)");

    /** The page that this request asks for. A browser does not send the fragment, so the login page adds it. */
    static ReturnAddress of(HttpServletRequest request) {
        String query = request.getQueryString();
        return request.getMethod().equals("GET")
                ? checked(request.getRequestURI()
                                .substring(request.getContextPath().length())
                        + (query == null ? "" : "?" + query))
                : HOME;
    }

    /** The one that this request carries. */
    static ReturnAddress given(HttpServletRequest request) {
        return checked(request.getParameter(PARAMETER));
    }

    private static ReturnAddress checked(@Nullable String page) {
        return page != null
                        && PRINTABLE.matcher(page).matches()
                        && !ASTRAY.matcher(page.split("[?#]", 2)[0]).find()
                ? new ReturnAddress(page)
                : HOME;
    }

    String location(HttpServletRequest request) {
        return request.getContextPath() + page;
    }

    /** The address, carrying this one. */
    String addedTo(String address) {
        return equals(HOME)
                ? address
                : address + (address.contains("?") ? "&" : "?") + PARAMETER + "=" + URLEncoder.encode(page, UTF_8);
    }
}
