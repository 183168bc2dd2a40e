package io.aligateway.config;

import org.jspecify.annotations.Nullable;

/**
 * Where the console listens, and its password.
 *
 * @param port 0 for any free one
 * @param password null to have one generated
 */
public record ConsoleSettings(
        String host, int port, @Nullable String password) {

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
