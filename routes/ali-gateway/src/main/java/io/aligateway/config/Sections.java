package io.aligateway.config;

import io.aligateway.carrier.Carrier;
import io.aligateway.feed.Feed;
import io.aligateway.feed.Source;
import io.aligateway.nena.FileLayout;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.part.Fingerprint;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.sftp.RemoteUris;
import io.aligateway.sftp.SftpServer;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the lists of feeds and carriers. */
final class Sections {

    private static final int DEFAULT_QUIET_SECONDS = 5;

    private Sections() {}

    static List<Feed> feeds(YamlNode section, Endpoints endpoints, ServiceTable services) {
        Path folder = endpoints.folder();
        Set<String> names = new HashSet<>();
        return section.items().stream()
                .map(item -> {
                    Fingerprint fingerprint = Fingerprints.of(item.allowing("name", "from", "layout", "rules"), folder);
                    List<Layout> layouts = item.get("layout").items().stream()
                            .map(layout -> layout.attempt(() -> Layouts.resolve(layout.text(), folder)))
                            .toList();
                    if (layouts.size() > 1) {
                        item.get("layout").attempt(() -> SpillDecoder.of(layouts));
                    }
                    String name = name(item, names);
                    YamlNode from = item.get("from");
                    return new Feed(
                            name,
                            from.text().strip().equals(Feed.API)
                                    ? Feed.API
                                    : endpoints.uri(
                                            from,
                                            from.attempt(
                                                    () -> Source.of(from.text().strip())
                                                            .withDefaults(name))),
                            layouts,
                            rules(item.get("rules"), folder),
                            services,
                            fingerprint.with(Fingerprint.NG911, services.toString()));
                })
                .toList();
    }

    static List<Carrier> carriers(YamlNode section, Endpoints endpoints) {
        Path folder = endpoints.folder();
        Set<String> names = new HashSet<>();
        Set<Path> folders = new HashSet<>();
        return section.items().stream()
                .map(item -> {
                    item.allowing(
                            "name",
                            "companyIds",
                            "inbox",
                            "outbox",
                            "layout",
                            "rules",
                            "quietSeconds",
                            "cycleGap",
                            "requireTrailer",
                            "authorizedKeys",
                            "poll",
                            "returnFolder",
                            "provider");
                    Fingerprint fingerprint = Fingerprints.of(item, folder);
                    String name = name(item, names);
                    Path inbox = path(item.get("inbox"), folder, name + "/in");
                    Path outbox = path(item.get("outbox"), folder, name + "/out");
                    if (!folders.add(inbox) || !folders.add(outbox)) {
                        throw item.error("each inbox and each outbox needs a folder of its own");
                    }
                    YamlNode layout = item.get("layout");
                    return new Carrier(
                            name,
                            Set.copyOf(item.get("companyIds").texts()),
                            inbox,
                            outbox,
                            layout.attempt(() -> FileLayout.resolve(layout.text(FileLayout.NENA_2_1), folder)),
                            rules(item.get("rules"), folder),
                            quiet(item),
                            item.get("cycleGap").isPresent()
                                    && item.get("cycleGap")
                                            .oneOf(List.of("warn", "hold"))
                                            .equals("hold"),
                            item.get("requireTrailer").flag(false),
                            keys(item.get("authorizedKeys"), folder),
                            remote(item, endpoints),
                            fingerprint);
                })
                .toList();
    }

    static Path path(YamlNode node, Path folder, String fallback) {
        return node.attempt(() -> folder.resolve(node.text(fallback)).normalize());
    }

    static Duration quiet(YamlNode section) {
        return Duration.ofSeconds(section.get("quietSeconds").integer(0, 86_400, DEFAULT_QUIET_SECONDS));
    }

    private static @Nullable Path keys(YamlNode node, Path folder) {
        if (!node.isPresent()) {
            return null;
        }
        Path file = path(node, folder, "");
        node.attempt(() -> SftpServer.readKeys(file));
        return file;
    }

    private static Carrier.@Nullable Remote remote(YamlNode item, Endpoints endpoints) {
        YamlNode poll = item.get("poll");
        if (!poll.isPresent()) {
            return null;
        }
        Carrier.Remote remote = poll.attempt(
                () -> RemoteUris.of(poll.text(), item.get("returnFolder").text("out")));
        return new Carrier.Remote(
                endpoints.uri(poll, remote.pollUri()),
                endpoints.uri(poll, remote.returnUri()),
                remote.absoluteReturns());
    }

    private static Rules rules(YamlNode node, Path folder) {
        return node.attempt(() -> Rules.resolve(node.texts(), folder));
    }

    /** A name is also part of route ids and of folders. */
    static String name(YamlNode item, Set<String> taken) {
        YamlNode node = item.get("name");
        String name = node.text();
        if (!name.matches("[A-Za-z0-9][\\w.-]{0,63}")) {
            throw node.error(
                    "a name has at most 64 letters, digits, '.', '_' and '-', and starts with a letter or digit");
        }
        if (!taken.add(name)) {
            throw node.error("the name '" + name + "' is used twice");
        }
        return name;
    }
}
