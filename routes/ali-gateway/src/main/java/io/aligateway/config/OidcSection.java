package io.aligateway.config;

import io.aligateway.yaml.YamlNode;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the section {@code console.oidc}. It does not ask the provider, which may be away. */
final class OidcSection {

    private static final Pattern ISSUER = Pattern.compile(
            "(https?)://([A-Za-z0-9.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/([\\w.~:@+=/-]|%\\p{XDigit}{2})*)?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");
    private static final String DISCOVERY = "/.well-known/openid-configuration";

    private OidcSection() {}

    static ConsoleSettings.@Nullable Oidc read(YamlNode section) {
        section.allowing("issuer", "clientId", "clientSecret", "roles", "rolesClaim", "nameClaim", "scopes");
        if (!section.isPresent()) {
            return null;
        }
        YamlNode roles = section.get("roles").allowing("admin", "viewer");
        ConsoleSettings.Oidc oidc = new ConsoleSettings.Oidc(
                issuer(section.get("issuer")),
                filled(section.get("clientId"), "'clientId'"),
                filled(section.get("clientSecret"), "'clientSecret'"),
                scopes(section.get("scopes")),
                claim(section.get("nameClaim"), "preferred_username"),
                claim(section.get("rolesClaim"), "groups"),
                groups(roles.get("admin")),
                groups(roles.get("viewer")));
        if (oidc.admins().isEmpty() && oidc.viewers().isEmpty()) {
            throw roles.error("nobody could sign on; write 'roles' as {admin: [GROUP], viewer: [GROUP]}");
        }
        return oidc;
    }

    private static String issuer(YamlNode node) {
        Matcher url = ISSUER.matcher(node.text());
        if (!url.matches()) {
            throw node.error("write the issuer as https://HOST or https://HOST/PATH");
        }
        if (url.group(1).equals("http") && !LOOPBACK.matcher(url.group(2)).matches()) {
            throw node.error("the issuer must start with https://, unless it is on this machine");
        }
        if (url.group().endsWith(DISCOVERY)) {
            throw node.error("write the issuer without " + DISCOVERY);
        }
        return url.group();
    }

    private static Set<String> scopes(YamlNode node) {
        Set<String> scopes =
                new HashSet<>(node.isPresent() ? List.of("openid") : List.of("openid", "profile", "email"));
        for (YamlNode item : node.items()) {
            if (!item.text().matches("[!-~&&[^\"\\\\]]+")) {
                throw item.error("'" + item.text() + "' is no scope; write several as [profile, groups]");
            }
            scopes.add(item.text());
        }
        return Set.copyOf(scopes);
    }

    private static String claim(YamlNode node, String usual) {
        return node.isPresent() ? filled(node, "the claim's name") : usual;
    }

    private static Set<String> groups(YamlNode node) {
        return node.items().stream()
                .map(item -> filled(item, "a group's name"))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static String filled(YamlNode node, String what) {
        if (node.text().isBlank()) {
            throw node.error(what + " is empty");
        }
        return node.text();
    }
}
