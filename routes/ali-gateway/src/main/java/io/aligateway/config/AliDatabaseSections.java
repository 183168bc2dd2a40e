package io.aligateway.config;

import io.aligateway.carrier.MsagInbox;
import io.aligateway.gateway.Plan;
import io.aligateway.held.HeldSettings;
import io.aligateway.ng911.data.Site;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.PartLink;
import io.aligateway.screen.Layouts;
import io.aligateway.service.AliService;
import io.aligateway.service.DynamicSettings;
import io.aligateway.sftp.SftpSettings;
import io.aligateway.yaml.YamlNode;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the sections {@code sftp}, {@code msag}, {@code dynamic}, {@code aliService} and {@code held}. */
final class AliDatabaseSections {

    private static final Duration DEFAULT_EXPIRY = Duration.ofMinutes(5);

    private AliDatabaseSections() {}

    static Plan.AliDatabase read(YamlNode root, Endpoints endpoints, Site site) {
        List<AliService> services = services(root.get("aliService"), endpoints);
        HeldSettings held = HeldSection.read(root.get("held"), endpoints.folder(), site);
        if (held != null && services.stream().anyMatch(service -> service.id().equals(held.id()))) {
            throw root.get("aliService").error("the name 'held' is the HELD server's; give the service another");
        }
        YamlNode sftp = root.get("sftp").allowing("host", "port", "maxFileMegabytes");
        YamlNode msag = root.get("msag").allowing("inbox", "quietSeconds");
        YamlNode dynamic = root.get("dynamic").allowing("from", "expiry");
        return new Plan.AliDatabase(
                sftp.isPresent()
                        ? new SftpSettings(
                                sftp.get("host").text("127.0.0.1"),
                                sftp.get("port").integer(1, 65_535, 2222),
                                (long) sftp.get("maxFileMegabytes").integer(1, 1_000_000, 4096) << 20)
                        : null,
                msag.isPresent()
                        ? new MsagInbox(
                                Sections.path(msag.get("inbox"), endpoints.folder(), "msag"),
                                Sections.quiet(msag),
                                Fingerprints.of(msag, endpoints.folder()))
                        : null,
                new DynamicSettings(
                        dynamic.get("from").isPresent() ? endpoints.uri(dynamic.get("from")) : null,
                        dynamic.get("expiry").isPresent()
                                ? SinkSection.duration(dynamic.get("expiry"))
                                : DEFAULT_EXPIRY,
                        Fingerprints.of(dynamic, endpoints.folder())),
                services,
                held);
    }

    private static List<AliService> services(YamlNode section, Endpoints endpoints) {
        Set<String> names = new HashSet<>();
        return section.items().stream()
                .map(item -> {
                    YamlNode from = item.allowing("name", "from", "layout").get("from");
                    YamlNode layout = item.get("layout");
                    Fingerprint fingerprint = Fingerprints.of(item, endpoints.folder());
                    if (!PartLink.isUri(from.text())) {
                        throw from.error("bids come over ali-tcp or ali-serial");
                    }
                    String name =
                            item.get("name").isPresent() || section.items().size() > 1
                                    ? Sections.name(item, names)
                                    : "ali";
                    return new AliService(
                            name,
                            endpoints.uri(from, from.text() + (from.text().contains("?") ? "&" : "?") + "bids=true"),
                            layout.attempt(() -> Layouts.resolve(layout.text(), endpoints.folder())),
                            fingerprint);
                })
                .toList();
    }
}
