package io.aligateway.part;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.text.Failures;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that only one part can have at a time. A reload frees it before it gives it to another.
 *
 * @param name the same for two claims that may exclude each other
 * @param address where a claim on a port listens; null for any other claim
 */
public record Claim(String name, @Nullable InetSocketAddress address) {
    public static Claim port(String host, int port) {
        return new Claim("port " + port, InetSocketAddress.createUnresolved(host, port));
    }

    public static Claim folder(Path folder) {
        return new Claim("folder " + folder, null);
    }

    public static Claim route(String id) {
        return new Claim("route id " + id, null);
    }

    /** Why it cannot be had; empty if it can. {@code holder} is the part that keeps a claim of this name, if one does. */
    public Optional<String> obstacle(@Nullable PartId holder) {
        if (address == null) {
            return Optional.ofNullable(holder).map(part -> part + " has the " + name);
        }
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(address.getHostString(), address.getPort()));
            return Optional.empty();
        } catch (IOException e) {
            String cause = Failures.describe(e);
            return Optional.of("cannot listen on " + address.getHostString() + ":" + address.getPort() + ": "
                    + (cause.contains("in use")
                            ? requireNonNullElse(holder, "another program") + " has the port"
                            : cause));
        }
    }
}
