package io.aligateway.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the console listens, and who may use it.
 *
 * @param port 0 for any free one
 * @param password that of the user admin; null to have one generated
 * @param tls null for plain HTTP
 * @param tiles null for maps without a background
 * @param basePath empty, or a path that starts with a slash and does not end with one
 * @param trustedProxies the addresses and CIDR ranges whose forwarded headers count
 * @param oidc null without single sign-on
 */
public record ConsoleSettings(
        String host,
        int port,
        @Nullable String password,
        List<Account> users,
        List<Account> tokens,
        @Nullable Tls tls,
        @Nullable Tiles tiles,
        String basePath,
        List<String> trustedProxies,
        @Nullable Oidc oidc) {

    /** With no proxy and no single sign-on. */
    ConsoleSettings(
            String host,
            int port,
            @Nullable String password,
            List<Account> users,
            List<Account> tokens,
            @Nullable Tls tls,
            @Nullable Tiles tiles) {
        this(host, port, password, users, tokens, tls, tiles, "", List.of(), null);
    }

    /**
     * A person with a password, or a program with a token.
     *
     * @param confinedTo the carrier of a token for dynamic data, or the feed of one that posts calls; null for any
     */
    public record Account(
            String name, String role, String hash, @Nullable String confinedTo) {
        public Account(String name, String role, String hash) {
            this(name, role, hash, null);
        }
    }

    /** Two PEM files. */
    public record Tls(Path certificate, Path key) {}

    /** A tile server. {@code origin} is the scheme, host and port of its {@code url}. */
    public record Tiles(String url, String origin, String attribution) {}

    /**
     * An OpenID Connect provider, and what its claims mean here.
     *
     * @param admins the values of the claim {@code rolesClaim} that make an admin
     * @param viewers those that make a viewer
     */
    public record Oidc(
            String issuer,
            String clientId,
            String clientSecret,
            Set<String> scopes,
            String nameClaim,
            String rolesClaim,
            Set<String> admins,
            Set<String> viewers) {
        @Override
        public String toString() {
            return clientId + " at " + issuer;
        }
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
