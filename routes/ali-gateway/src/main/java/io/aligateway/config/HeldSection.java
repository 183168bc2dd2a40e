package io.aligateway.config;

import io.aligateway.camel.tcp.AllowList;
import io.aligateway.held.HeldPolicy;
import io.aligateway.held.HeldSettings;
import io.aligateway.ng911.data.Site;
import io.aligateway.part.Fingerprint;
import io.aligateway.text.Failures;
import io.aligateway.yaml.YamlNode;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Reads the section {@code held}. */
final class HeldSection {

    private static final int USUAL_PORT = 8912;
    private static final int USUAL_RATE = 200;
    private static final Duration USUAL_EXPIRY = Duration.ofHours(1);

    private HeldSection() {}

    /** Null if there is none. */
    static @Nullable HeldSettings read(YamlNode section, Path folder, Site site) {
        section.allowing(
                "host",
                "port",
                "publicUrl",
                "tls",
                "allowedAddresses",
                "tokens",
                "restrictUris",
                "requestsPerSecond",
                "uriExpiry");
        if (!section.isPresent()) {
            return null;
        }
        YamlNode tls = section.get("tls").allowing("certificate", "key", "clientCa");
        Map<String, String> tokens = tokens(section.get("tokens"));
        Fingerprint fingerprint = Fingerprint.NONE.with(Fingerprint.NG911, site.toString());
        for (Map.Entry<String, YamlNode> key : section.entries().entrySet()) {
            fingerprint = fingerprint.with(
                    key.getKey(),
                    switch (key.getKey()) {
                        case "tokens" -> tokens.toString();
                        case "tls" ->
                            tls.entries().entrySet().stream()
                                    .map(file -> file.getKey()
                                            + Fingerprints.contentOf(folder.resolve(
                                                    file.getValue().text(""))))
                                    .collect(Collectors.joining());
                        default -> key.getValue().texts().toString();
                    });
        }
        YamlNode addresses = section.get("allowedAddresses");
        AllowList allowed = addresses.attempt(
                () -> AllowList.of(addresses.items().isEmpty() ? null : String.join(",", addresses.texts())));
        boolean restrictsUris = section.get("restrictUris").flag(false);
        return new HeldSettings(
                section.get("host").text("127.0.0.1"),
                section.get("port").integer(1, 65_535, USUAL_PORT),
                publicUrl(section.get("publicUrl")),
                tls.isPresent() ? tls(tls, folder) : null,
                section.attempt(() ->
                        new HeldPolicy(allowed, tokens, tls.get("clientCa").isPresent(), restrictsUris)),
                section.get("requestsPerSecond").integer(1, 1_000_000, USUAL_RATE),
                expiry(section.get("uriExpiry")),
                site,
                fingerprint);
    }

    private static Map<String, String> tokens(YamlNode list) {
        Set<String> names = new HashSet<>();
        Map<String, String> tokens = new TreeMap<>();
        for (YamlNode item : list.items()) {
            YamlNode hash = item.allowing("name", "hash").get("hash");
            tokens.put(ConsoleSection.tokenHash(hash).substring("sha256:".length()), Sections.name(item, names));
        }
        return tokens;
    }

    private static @Nullable String publicUrl(YamlNode node) {
        if (!node.isPresent()) {
            return null;
        }
        if (!node.text().matches("https?://[\\w.:\\[\\]-]+(/[\\w./-]*)?")) {
            throw node.error("write the address as https://HOST:PORT/held");
        }
        return node.text().replaceFirst("/+$", "").replaceFirst("^(https?://[^/]+)$", "$1/held");
    }

    /** NENA's i3 standard has both limits. */
    private static Duration expiry(YamlNode node) {
        Duration expiry = node.isPresent() ? SinkSection.duration(node) : USUAL_EXPIRY;
        if (expiry.compareTo(Duration.ofMinutes(30)) <= 0 || expiry.compareTo(Duration.ofDays(1)) >= 0) {
            throw node.error("a location URI must last more than 30 minutes and less than 24 hours");
        }
        return expiry;
    }

    /** A client without a certificate is let in, so that it can be refused with a HELD error, or use a location URI. */
    private static SslContext tls(YamlNode section, Path folder) {
        Path certificate = ConsoleSection.pem(section.get("certificate"), folder);
        Path key = ConsoleSection.pem(section.get("key"), folder);
        Path authorities =
                section.get("clientCa").isPresent() ? ConsoleSection.pem(section.get("clientCa"), folder) : null;
        try {
            SslContextBuilder tls = SslContextBuilder.forServer(certificate.toFile(), key.toFile());
            SslContext context = (authorities == null
                            ? tls
                            : tls.trustManager(authorities.toFile()).clientAuth(ClientAuth.OPTIONAL))
                    .build();
            rehearse(context, certificate);
            return context;
        } catch (SSLException | IllegalArgumentException e) {
            throw section.error("cannot set up TLS: " + Failures.describe(e));
        }
    }

    /** Shakes hands in memory: nothing sooner shows that a key is another certificate's. */
    private static void rehearse(SslContext context, Path certificate) throws SSLException {
        EmbeddedChannel server = new EmbeddedChannel(context.newHandler(ByteBufAllocator.DEFAULT));
        EmbeddedChannel client = new EmbeddedChannel(SslContextBuilder.forClient()
                .trustManager(certificate.toFile())
                .build()
                .newHandler(ByteBufAllocator.DEFAULT));
        try {
            while (!client.outboundMessages().isEmpty()
                    || !server.outboundMessages().isEmpty()) {
                boolean clientsTurn = !client.outboundMessages().isEmpty();
                (clientsTurn ? server : client).writeInbound((clientsTurn ? client : server).<Object>readOutbound());
            }
        } catch (DecoderException e) {
            throw new SSLException("the key does not belong to the certificate", e);
        } finally {
            Stream.of(client, server).forEach(EmbeddedChannel::finishAndReleaseAll);
        }
    }
}
