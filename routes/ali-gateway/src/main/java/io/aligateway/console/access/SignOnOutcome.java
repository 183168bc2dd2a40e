package io.aligateway.console.access;

import io.aligateway.config.ConsoleSettings.Oidc;
import io.aligateway.console.access.LoginPage.Notice;
import io.aligateway.text.Failures;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.core.OAuth2AuthenticationException;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.authentication.AuthenticationSuccessHandler;
import org.springframework.web.client.HttpServerErrorException;
import org.springframework.web.client.ResourceAccessException;

/** Tells the user, and the log, how a sign-on went. */
final class SignOnOutcome implements AuthenticationSuccessHandler, AuthenticationFailureHandler {

    /** Spring's code for it. */
    static final String SETTINGS_CHANGED = "client_registration_not_found";

    private static final Logger LOG = LoggerFactory.getLogger(SignOnOutcome.class);
    private static final Set<String> OUT_OF_DATE = Set.of("authorization_request_not_found", SETTINGS_CHANGED);
    private static final int MAX_REASON = 1000;

    private final Page onward = new Page("signed-on.html");
    private final Accounts accounts;

    SignOnOutcome(Accounts accounts) {
        this.accounts = accounts;
    }

    /** A redirect would still count as coming from the provider's site, and so go without the session's cookie. A page does not. */
    @Override
    public void onAuthenticationSuccess(HttpServletRequest request, HttpServletResponse response, Authentication user)
            throws IOException {
        response.setHeader("Referrer-Policy", "no-referrer");
        onward.send(
                response,
                Map.of(
                        "title",
                        "Logged in",
                        "next",
                        PendingSignOns.returnAddress(request).location(request)));
    }

    @Override
    public void onAuthenticationFailure(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        ReturnAddress next = PendingSignOns.returnAddress(request);
        Oidc oidc = accounts.settings().oidc();
        if (oidc == null || isOutOfDate(request, failure)) {
            LoginPage.redirect(request, response, Notice.EXPIRED, next);
            return;
        }
        String reason = reason(failure).replace(oidc.clientSecret(), "xxxxxx");
        LOG.warn("Single sign-on as {} failed: {}", oidc, reason.substring(0, Math.min(reason.length(), MAX_REASON)));
        if (failure instanceof SignedOnUser.NoRoleException refused) {
            ErrorPage.send(
                    response,
                    HttpStatus.FORBIDDEN,
                    "You have no role here",
                    "You signed on as " + refused.user()
                            + ", but that account is in no group that may use this console. "
                            + "Ask the gateway's admin for access.",
                    "Log in as someone else",
                    next.addedTo(request.getContextPath() + "/login?logout"));
        } else {
            LoginPage.redirect(request, response, isUnreachable(failure) ? Notice.UNREACHABLE : Notice.FAILED, next);
        }
    }

    /** Also true for a request that is no provider's answer at all, which is not worth a line in the log. */
    private static boolean isOutOfDate(HttpServletRequest request, AuthenticationException failure) {
        return failure instanceof OAuth2AuthenticationException refusal
                && (OUT_OF_DATE.contains(refusal.getError().getErrorCode()) || request.getParameter("state") == null);
    }

    private static boolean isUnreachable(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof ResourceAccessException
                        || cause instanceof SocketTimeoutException
                        || cause instanceof HttpServerErrorException);
    }

    private static String reason(Throwable failure) {
        String outer = Failures.describe(failure);
        String root = Failures.describe(NestedExceptionUtils.getMostSpecificCause(failure));
        return outer.contains(root) ? outer : outer + ": " + root;
    }
}
