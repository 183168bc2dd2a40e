package io.aligateway.console.access;

import static java.util.Objects.requireNonNull;

import io.aligateway.config.ConsoleSettings;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;

/** Checks passwords and tokens. */
final class Accounts implements AuthenticationProvider {

    private static final int MAX_NAME = 100;

    private final Map<String, ConsoleSettings.Account> users = new HashMap<>();
    private final Map<String, ConsoleSettings.Account> tokensByHash = new HashMap<>();
    /** On the monotonic clock, so that setting the time back does not lengthen a wait. */
    private final Throttle throttle = new Throttle(() -> Instant.EPOCH.plusNanos(System.nanoTime()));

    Accounts(ConsoleSettings settings, Login login) {
        settings.users().forEach(user -> users.put(user.name(), user));
        users.computeIfAbsent(
                Login.USER, name -> new ConsoleSettings.Account(name, "admin", Hashes.ofPassword(login.password())));
        settings.tokens().forEach(token -> tokensByHash.put(token.hash(), token));
    }

    @Override
    public Authentication authenticate(Authentication attempt) {
        String secret = String.valueOf(attempt.getCredentials());
        ConsoleSettings.Account account = attempt instanceof PreAuthenticatedAuthenticationToken
                ? tokensByHash.get(Hashes.ofToken(secret))
                : user(attempt, secret);
        if (account == null) {
            throw new BadCredentialsException("wrong credentials");
        }
        return UsernamePasswordAuthenticationToken.authenticated(
                account.name(), null, AuthorityUtils.createAuthorityList(account.role()));
    }

    /** Failures count for a name at an address, so that a stranger cannot lock the night shift out. */
    private ConsoleSettings.@Nullable Account user(Authentication attempt, String password) {
        String name = attempt.getName();
        String who = ((WebAuthenticationDetails) attempt.getDetails()).getRemoteAddress() + " "
                + name.substring(0, Math.min(name.length(), MAX_NAME));
        if (throttle.mustWait(who)) {
            throw new LockedException("too many failures");
        }
        ConsoleSettings.Account user = users.get(name);
        // An unknown name costs the same time as a known one.
        boolean matches = Hashes.matches(
                password,
                requireNonNull(user != null ? user : users.get(Login.USER)).hash());
        if (user == null || !matches) {
            throttle.failed(who);
            return null;
        }
        throttle.succeeded(who);
        return user;
    }

    @Override
    public boolean supports(Class<?> type) {
        return type == UsernamePasswordAuthenticationToken.class || type == PreAuthenticatedAuthenticationToken.class;
    }
}
