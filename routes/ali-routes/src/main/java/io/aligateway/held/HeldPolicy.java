package io.aligateway.held;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.camel.tcp.AllowList;
import io.aligateway.secret.Sha256;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Who may ask. A client must come from an allowed address, if any is listed, and show a token or a certificate, if either is set up.
 *
 * @param tokens each name by its token's SHA-256, in hex
 * @param certificates whether a certificate that TLS has verified counts
 * @param restrictsUris whether this goes for a location URI too. Otherwise knowing one is enough (RFC 6753, section 4.1)
 */
public record HeldPolicy(AllowList addresses, Map<String, String> tokens, boolean certificates, boolean restrictsUris) {

    private static final Pattern AUTHORIZATION = Pattern.compile("(?i)(Bearer|Basic) +(\\S+) *");

    public HeldPolicy {
        if (addresses.subnets().isEmpty() && tokens.isEmpty() && !certificates) {
            throw new IllegalArgumentException(
                    "nobody could ask; say who may, with 'allowedAddresses', 'tokens' or 'tls.clientCa'");
        }
    }

    /** Why the client may not ask; empty if it may. */
    Optional<String> objection(Query query) {
        if (query.segment() != null && !restrictsUris) {
            return Optional.empty();
        }
        if (!addresses.allows(query.peer())) {
            return Optional.of("its address is not among 'allowedAddresses'");
        }
        return (tokens.isEmpty() && !certificates) || nameOf(query).isPresent()
                ? Optional.empty()
                : Optional.of("it has shown no known token or client certificate");
    }

    /** The name of its token, or else the subject of its certificate. */
    Optional<String> nameOf(Query query) {
        return tokenOf(query.authorization())
                .map(token -> tokens.get(Sha256.of(token.getBytes(UTF_8))))
                .or(() -> Optional.ofNullable(query.certificate()));
    }

    /** Some clients can send only a user and a password. The token is then the password. */
    private static Optional<String> tokenOf(String header) {
        Matcher parts = AUTHORIZATION.matcher(header);
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    parts.group(1).equalsIgnoreCase("Bearer")
                            ? parts.group(2)
                            : new String(Base64.getDecoder().decode(parts.group(2)), UTF_8)
                                    .replaceFirst("^[^:]*:", ""));
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
    }
}
