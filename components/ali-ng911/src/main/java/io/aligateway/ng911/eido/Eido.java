package io.aligateway.ng911.eido;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.json.Delivery;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.ng911.data.Site;
import io.aligateway.output.MessageWriter;
import io.aligateway.output.OutputFormat;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The format {@code eido}: for each screen, its call's whole incident as one line of JSON. */
public record Eido(Site site) implements OutputFormat {

    /**
     * A key among those of a delivery, with the JSON trees of the call's first screen and then of its last ones that had the caller's
     * position. Without it, a writer remembers the first screen that it saw.
     */
    public static final String EARLIER_SCREENS = "earlierScreens";

    private static final int REMEMBERED_CALLS = 10_000;

    @Override
    public String mediaType() {
        return "application/emergency.eido+json";
    }

    @Override
    public Set<Kind> kinds() {
        return Set.of(Kind.ALI);
    }

    @Override
    public MessageWriter open(OutputStream out) {
        return new Incidents(out, site);
    }

    private static final class Incidents implements MessageWriter {

        private final Map<String, Screen> firsts = new LinkedHashMap<>(16, 0.75f, true);
        private final OutputStream out;
        private final Site site;

        Incidents(OutputStream out, Site site) {
            this.out = out;
            this.site = site;
        }

        @Override
        public void write(AliMessage message, Consumer<Finding> findings) throws IOException {
            write(message, Map.of(), findings);
        }

        @Override
        public void write(AliMessage message, Map<String, Object> delivery, Consumer<Finding> findings)
                throws IOException {
            Screen latest = Screen.of((AliRecord) message, delivery);
            out.write((Trees.write(new Incident(site, earlierScreens(latest), latest, findings).toTree()) + "\n")
                    .getBytes(UTF_8));
            if (site.domain().equals(Site.NO_DOMAIN)) {
                findings.accept(Finding.warning(
                        "no-domain",
                        "ng911.domain",
                        "the agency's domain is not configured, so the ids end in " + Site.NO_DOMAIN));
            }
        }

        private List<Screen> earlierScreens(Screen latest) {
            if (latest.delivery().get(EARLIER_SCREENS) instanceof List<?> trees && !trees.isEmpty()) {
                return trees.stream()
                        .map(tree -> Delivery.read(Trees.write(tree)))
                        .map(given ->
                                given.message() instanceof AliRecord record ? Screen.of(record, given.keys()) : latest)
                        .toList();
            }
            Screen first = latest.callId()
                    .map(call -> firsts.computeIfAbsent(call, unseen -> latest))
                    .orElse(latest);
            if (firsts.size() > REMEMBERED_CALLS) {
                firsts.remove(firsts.keySet().iterator().next());
            }
            return List.of(first);
        }
    }
}
