package io.aligateway.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.feed.Feed;
import io.aligateway.gateway.Plan;
import io.aligateway.text.Failures;
import io.aligateway.yaml.YamlNode;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the section {@code console}. */
final class ConsoleSection {

    private static final Pattern TILES =
            Pattern.compile("(https?://[\\w.:\\[\\]-]+)/(?=.*\\{z})(?=.*\\{x})(?=.*\\{-?y}).*");

    private ConsoleSection() {}

    static ConsoleSettings read(YamlNode section, Path folder, Plan plan) {
        section.allowing(
                "host", "port", "password", "users", "tokens", "tls", "tiles", "basePath", "trustedProxies", "oidc");
        YamlNode password = section.get("password");
        if (password.isPresent() && password.text().isBlank()) {
            throw password.error("the password is empty; leave the key out to have one generated");
        }
        Set<String> names = new HashSet<>();
        List<ConsoleSettings.Account> users = section.get("users").items().stream()
                .map(item -> new ConsoleSettings.Account(
                        Sections.name(item.allowing("name", "role", "hash"), names),
                        item.get("role").oneOf(List.of("viewer", "admin")),
                        hash(item.get("hash"), "pbkdf2:\\p{XDigit}{96}", "password")))
                .toList();
        if (password.isPresent() && names.contains("admin")) {
            throw password.error("the user admin has a hash among the users already");
        }
        names.add("admin");
        List<ConsoleSettings.Account> tokens = section.get("tokens").items().stream()
                .map(item -> token(item, names, plan))
                .toList();
        YamlNode tls = section.get("tls").allowing("certificate", "key");
        return new ConsoleSettings(
                section.get("host").text("127.0.0.1"),
                section.get("port").integer(0, 65_535, 8911),
                password.isPresent() ? password.text() : null,
                users,
                tokens,
                tls.isPresent()
                        ? new ConsoleSettings.Tls(pem(tls.get("certificate"), folder), pem(tls.get("key"), folder))
                        : null,
                tiles(section.get("tiles")),
                basePath(section.get("basePath")),
                section.get("trustedProxies").items().stream()
                        .map(ConsoleSection::proxy)
                        .toList(),
                OidcSection.read(section.get("oidc")));
    }

    private static String basePath(YamlNode node) {
        String path = node.text("").replaceFirst("/$", "");
        if (!path.matches("(/\\w[\\w.-]*)*")) {
            throw node.error("write the base path as /ali or /apps/ali, with letters, digits, '.', '_' and '-'");
        }
        return path;
    }

    /** No names are taken, since whoever answers for a name could then choose the proxy. */
    private static String proxy(YamlNode item) {
        String[] parts = item.text().split("/", 2);
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        int bits = address == null ? 0 : address.getAddress().length * Byte.SIZE;
        String prefix = parts.length > 1 ? parts[1] : String.valueOf(bits);
        if (address == null || !prefix.matches("\\d{1,3}") || Integer.parseInt(prefix) > bits) {
            throw item.error("'" + item.text() + "' is no address or range, such as 192.0.2.7 or 198.51.100.0/24");
        }
        return address.getHostAddress() + "/" + prefix;
    }

    private static ConsoleSettings.Account token(YamlNode item, Set<String> names, Plan plan) {
        YamlNode carrier =
                item.allowing("name", "role", "hash", "carrier", "feed").get("carrier");
        YamlNode feed = item.get("feed");
        String hash = tokenHash(item.get("hash"));
        String name = Sections.name(item, names);
        String role = item.get("role").oneOf(List.of("viewer", "admin", "dynamic", "feed"));
        if (carrier.isPresent() && !role.equals("dynamic")) {
            throw carrier.error("only a token with the role dynamic names a carrier");
        }
        if (carrier.isPresent() && plan.carrier(carrier.text()).isEmpty()) {
            throw carrier.error("there is no carrier '" + carrier.text() + "' under 'carriers'");
        }
        if (feed.isPresent() && !role.equals("feed")) {
            throw feed.error("only a token with the role feed names a feed");
        }
        if (feed.isPresent()
                && plan.feed(feed.text())
                        .filter(named -> named.uri().equals(Feed.API))
                        .isEmpty()) {
            throw feed.error("there is no feed '" + feed.text() + "' with 'from: api' under 'feeds'");
        }
        YamlNode limit = carrier.isPresent() ? carrier : feed;
        return new ConsoleSettings.Account(name, role, hash, limit.isPresent() ? limit.text() : null);
    }

    static String tokenHash(YamlNode node) {
        return hash(node, "sha256:[0-9a-f]{64}", "token");
    }

    private static String hash(YamlNode node, String form, String command) {
        if (!node.text().matches(form)) {
            throw node.error("this is no hash; 'ali hash " + command + "' makes one");
        }
        return node.text();
    }

    static Path pem(YamlNode node, Path folder) {
        return node.attempt(() -> {
            Path file = folder.resolve(node.text());
            try {
                if (!new String(Files.readAllBytes(file), ISO_8859_1).contains("-----BEGIN ")) {
                    throw new IllegalArgumentException(file + " is not in PEM form, which has a line with -----BEGIN");
                }
                return file;
            } catch (IOException e) {
                throw new IllegalArgumentException("cannot read " + file + ": " + Failures.describe(e), e);
            }
        });
    }

    private static ConsoleSettings.@Nullable Tiles tiles(YamlNode section) {
        if (!section.allowing("url", "attribution").isPresent()) {
            return null;
        }
        Matcher url = TILES.matcher(section.get("url").text());
        if (!url.matches()) {
            throw section.get("url").error("write the tile server as https://HOST/{z}/{x}/{y}.png");
        }
        return new ConsoleSettings.Tiles(
                url.group(), url.group(1), section.get("attribution").text(""));
    }
}
