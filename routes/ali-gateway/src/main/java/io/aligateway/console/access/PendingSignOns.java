package io.aligateway.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseCookie;
import org.springframework.security.oauth2.client.web.AuthorizationRequestRepository;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;
import org.springframework.security.oauth2.core.endpoint.OAuth2ParameterNames;
import org.springframework.web.util.WebUtils;

/**
 * The sign-ons that have gone to the provider. They are not kept in the session: its cookie is {@code SameSite=Strict}, so a
 * browser leaves it out on the way back, and strangers could fill the memory with sessions. Thread-safe.
 */
final class PendingSignOns implements AuthorizationRequestRepository<OAuth2AuthorizationRequest> {

    /** Lets only the browser that began a sign-on finish it. */
    private static final String COOKIE = "ALI-SIGN-ON";

    private static final String RETURN_ADDRESS = ReturnAddress.class.getName();
    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final int REMEMBERED = 2000;

    private record Pending(OAuth2AuthorizationRequest request, String browser, ReturnAddress next, long began) {}

    private final Map<String, Pending> byState = new LinkedHashMap<>();

    /** Where the sign-on that this request begins or ends is to lead. */
    static ReturnAddress returnAddress(HttpServletRequest request) {
        return request.getAttribute(RETURN_ADDRESS) instanceof ReturnAddress next ? next : ReturnAddress.given(request);
    }

    @Override
    public synchronized void saveAuthorizationRequest(
            OAuth2AuthorizationRequest authorization, HttpServletRequest request, HttpServletResponse response) {
        // Several tabs may be at the provider at once, and they share the cookie.
        String known = browser(request);
        String browser = known.matches("\\p{XDigit}{64}") ? known : Hashes.newToken();
        byState.put(
                authorization.getState(),
                new Pending(authorization, browser, ReturnAddress.given(request), System.nanoTime()));
        if (byState.size() > REMEMBERED) {
            byState.remove(byState.keySet().iterator().next());
        }
        response.addHeader(
                HttpHeaders.SET_COOKIE,
                ResponseCookie.from(COOKIE, browser)
                        .path(request.getContextPath() + SignOn.START)
                        .maxAge(PATIENCE)
                        .httpOnly(true)
                        .secure(request.isSecure())
                        .sameSite("Lax")
                        .build()
                        .toString());
    }

    @Override
    public synchronized @Nullable OAuth2AuthorizationRequest loadAuthorizationRequest(HttpServletRequest request) {
        Pending pending = find(request);
        return pending == null ? null : pending.request();
    }

    @Override
    public synchronized @Nullable OAuth2AuthorizationRequest removeAuthorizationRequest(
            HttpServletRequest request, HttpServletResponse response) {
        Pending pending = find(request);
        if (pending == null) {
            return null;
        }
        byState.remove(pending.request().getState());
        request.setAttribute(RETURN_ADDRESS, pending.next());
        return pending.request();
    }

    private @Nullable Pending find(HttpServletRequest request) {
        Pending pending = byState.get(request.getParameter(OAuth2ParameterNames.STATE));
        return pending != null
                        && System.nanoTime() - pending.began() < PATIENCE.toNanos()
                        && MessageDigest.isEqual(
                                pending.browser().getBytes(UTF_8),
                                browser(request).getBytes(UTF_8))
                ? pending
                : null;
    }

    private static String browser(HttpServletRequest request) {
        Cookie cookie = WebUtils.getCookie(request, COOKIE);
        return cookie == null ? "" : cookie.getValue();
    }
}
