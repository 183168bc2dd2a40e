package io.aligateway.console.access;

import io.aligateway.config.ConsoleSettings.Oidc;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.core.oidc.OidcIdToken;
import org.springframework.security.oauth2.core.oidc.OidcUserInfo;
import org.springframework.security.oauth2.core.oidc.StandardClaimNames;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;

/** Someone whom the provider vouches for, with the one role that their claims give them. */
final class SignedOnUser extends DefaultOidcUser {

    /** No local account's name has a colon. */
    private static final String PREFIX = "sso:";

    private static final int MAX_NAME = 100;

    /** The provider knows this person, but they are in none of the configured groups. */
    static final class NoRoleException extends AuthenticationException {
        private final String user;

        private NoRoleException(String user, String why) {
            super(user + " has no role: " + why);
            this.user = user;
        }

        String user() {
            return user;
        }
    }

    private final String issuer;
    private final String clientId;
    private final String name;
    private final String role;

    private SignedOnUser(Oidc oidc, String name, String role, OidcUser user) {
        super(AuthorityUtils.createAuthorityList(role), user.getIdToken(), user.getUserInfo());
        this.issuer = oidc.issuer();
        this.clientId = oidc.clientId();
        this.name = name;
        this.role = role;
    }

    static SignedOnUser of(Oidc oidc, OidcIdToken token, @Nullable OidcUserInfo info) {
        OidcUser user = new DefaultOidcUser(List.of(), token, info);
        Map<String, Object> claims = user.getClaims();
        String name = Stream.of(oidc.nameClaim(), StandardClaimNames.EMAIL, StandardClaimNames.SUB)
                .flatMap(claim -> values(claims, claim).stream())
                .map(SignedOnUser::readable)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("?");
        List<String> groups = values(claims, oidc.rolesClaim());
        String role = role(oidc, claims)
                .orElseThrow(() -> new NoRoleException(
                        name,
                        groups.isEmpty()
                                ? "the provider sent nothing in the claim '" + oidc.rolesClaim() + "'; its claims are "
                                        + claims.keySet().stream().sorted().toList()
                                : "console.oidc.roles names none of " + groups));
        return new SignedOnUser(oidc, PREFIX + name, role, user);
    }

    /** Whether the ID token leaves nothing to ask the provider for. */
    static boolean isComplete(Oidc oidc, OidcIdToken token) {
        return !values(token.getClaims(), oidc.nameClaim()).isEmpty()
                && !values(token.getClaims(), oidc.rolesClaim()).isEmpty();
    }

    /** False if these settings have another provider, or would give this user another role. */
    boolean isCurrent(@Nullable Oidc oidc) {
        return oidc != null
                && oidc.issuer().equals(issuer)
                && oidc.clientId().equals(clientId)
                && role(oidc, getClaims()).equals(Optional.of(role));
    }

    @Override
    public String getName() {
        return name;
    }

    private static Optional<String> role(Oidc oidc, Map<String, Object> claims) {
        List<String> groups = values(claims, oidc.rolesClaim());
        if (!Collections.disjoint(groups, oidc.admins())) {
            return Optional.of(AccessRules.ADMIN);
        }
        return Collections.disjoint(groups, oidc.viewers()) ? Optional.empty() : Optional.of(AccessRules.VIEWER);
    }

    /** A full stop in the path leads into an object, unless it is part of a name, as in {@code https://example.org/roles}. */
    private static List<String> values(Map<?, ?> claims, String path) {
        Object value = claims.get(path);
        if (value != null) {
            return (value instanceof Collection<?> list ? list : List.of(value))
                    .stream()
                            .filter(item -> item instanceof String || item instanceof Number)
                            .map(String::valueOf)
                            .toList();
        }
        for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
            if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
                return values(inner, path.substring(dot + 1));
            }
        }
        return List.of();
    }

    /** Without characters that break a line or turn the text around. */
    private static String readable(String name) {
        String plain = name.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?").strip();
        return plain.substring(
                0, plain.offsetByCodePoints(0, Math.min(plain.codePointCount(0, plain.length()), MAX_NAME)));
    }
}
