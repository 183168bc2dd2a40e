package io.aligateway.config;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the console listens, and who may use it.
 *
 * @param port 0 for any free one
 * @param password that of the user admin; null to have one generated
 * @param tls null for plain HTTP
 * @param tiles null for maps without a background
 */
public record ConsoleSettings(
        String host,
        int port,
        @Nullable String password,
        List<Account> users,
        List<Account> tokens,
        @Nullable Tls tls,
        @Nullable Tiles tiles) {

    /**
     * A person with a password, or a program with a token.
     *
     * @param carrier the one whose pANIs a token for dynamic data is confined to; null for any
     */
    public record Account(
            String name, String role, String hash, @Nullable String carrier) {
        public Account(String name, String role, String hash) {
            this(name, role, hash, null);
        }
    }

    /** Two PEM files. */
    public record Tls(Path certificate, Path key) {}

    /** A tile server. {@code origin} is the scheme, host and port of its {@code url}. */
    public record Tiles(String url, String origin, String attribution) {}

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
