package io.aligateway.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.journal.Audit;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;

/** Checks passwords and tokens, against the accounts that the configuration had when it was last loaded. Thread-safe. */
public final class Accounts implements AuthenticationProvider {

    private static final int MAX_NAME = 100;

    private record Known(ConsoleSettings settings, Login login, Map<String, ConsoleSettings.Account> users) {}

    /** It goes with the request, so that a token which a reload has just removed is not taken for one without a limit. */
    private record Confinement(@Nullable String name) {}

    private final String commandSecret = Hashes.newToken();
    private volatile Known known;
    /** On the monotonic clock, so that setting the time back does not lengthen a wait. */
    private final Throttle throttle = new Throttle(() -> Instant.EPOCH.plusNanos(System.nanoTime()));

    public Accounts(ConsoleSettings settings, Login login) {
        this.known = known(settings, login, null);
    }

    /** With the same password, the user admin keeps its salted hash, and so its sessions. */
    private static Known known(ConsoleSettings settings, Login login, @Nullable Known before) {
        Map<String, ConsoleSettings.Account> users = new HashMap<>();
        settings.users().forEach(user -> users.put(user.name(), user));
        users.computeIfAbsent(
                Login.USER,
                name -> before != null && before.login().equals(login)
                        ? before.users().get(name)
                        : new ConsoleSettings.Account(name, AccessRules.ADMIN, Hashes.ofPassword(login.password())));
        return new Known(settings, login, users);
    }

    public void update(ConsoleSettings settings, Login login) {
        known = known(settings, login, known);
    }

    public ConsoleSettings settings() {
        return known.settings();
    }

    public Login login() {
        return known.login();
    }

    /** The commands of this machine send it as a token, with a full stop and the name of the system's user. */
    public String commandSecret() {
        return commandSecret;
    }

    /** The carrier or the feed to which the account is confined, if it is. Its role says which. */
    public static Optional<String> confinementOf(Authentication account) {
        return account.getDetails() instanceof Confinement token ? Optional.ofNullable(token.name()) : Optional.empty();
    }

    /** False for a user who has since been removed, or given another role or password. */
    boolean isCurrent(Authentication session) {
        if (session.getPrincipal() instanceof SignedOnUser user) {
            return user.isCurrent(settings().oidc());
        }
        return !(session.getDetails() instanceof ConsoleSettings.Account user)
                || user.equals(known.users().get(user.name()));
    }

    private ConsoleSettings.@Nullable Account token(String secret) {
        String[] halves = secret.split("\\.", 2);
        if (halves.length == 2 && MessageDigest.isEqual(halves[0].getBytes(UTF_8), commandSecret.getBytes(UTF_8))) {
            return new ConsoleSettings.Account(
                    Audit.commandLineUser(URLDecoder.decode(halves[1], UTF_8)), AccessRules.ADMIN, "");
        }
        String hash = Hashes.ofToken(secret);
        return settings().tokens().stream()
                .filter(token -> token.hash().equals(hash))
                .reduce((first, last) -> last)
                .orElse(null);
    }

    @Override
    public Authentication authenticate(Authentication attempt) {
        String secret = String.valueOf(attempt.getCredentials());
        boolean program = attempt instanceof PreAuthenticatedAuthenticationToken;
        ConsoleSettings.Account account = program ? token(secret) : user(attempt, secret);
        if (account == null) {
            throw new BadCredentialsException("wrong credentials");
        }
        UsernamePasswordAuthenticationToken session = UsernamePasswordAuthenticationToken.authenticated(
                account.name(), null, AuthorityUtils.createAuthorityList(account.role()));
        session.setDetails(program ? new Confinement(account.confinedTo()) : account);
        return session;
    }

    /** Failures count for a name at an address, so that a stranger cannot lock the night shift out. */
    private ConsoleSettings.@Nullable Account user(Authentication attempt, String password) {
        String name = attempt.getName();
        String who = ((WebAuthenticationDetails) attempt.getDetails()).getRemoteAddress() + " "
                + name.substring(0, Math.min(name.length(), MAX_NAME));
        if (throttle.mustWait(who)) {
            throw new LockedException("too many failures");
        }
        Map<String, ConsoleSettings.Account> users = known.users();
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
