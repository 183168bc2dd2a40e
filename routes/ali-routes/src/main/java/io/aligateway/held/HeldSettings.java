package io.aligateway.held;

import io.aligateway.ng911.data.Site;
import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import io.netty.handler.ssl.SslContext;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The HELD server.
 *
 * @param publicUrl where clients reach the path {@code /held}; null for where each says it has
 * @param tls null for plain HTTP
 * @param requestsPerSecond from one address
 */
public record HeldSettings(
        String host,
        int port,
        @Nullable String publicUrl,
        @Nullable SslContext tls,
        HeldPolicy policy,
        int requestsPerSecond,
        Duration uriExpiry,
        Site site,
        Fingerprint fingerprint)
        implements Settings {

    public static final PartId ID = new PartId(Role.SERVICE, "held");

    static final String PATH = "/held";

    @Override
    public PartId id() {
        return ID;
    }

    @Override
    public List<Claim> claims() {
        return List.of(Claim.port(host, port));
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new HeldPart(this, context);
    }

    /** Its own address, for a client that has reached it under this host and port. */
    String urlAt(String authority) {
        return publicUrl != null ? publicUrl : (tls == null ? "http://" : "https://") + authority + PATH;
    }

    /** The policy holds hashes of tokens. */
    @Override
    public String toString() {
        return "held";
    }
}
