package io.aligateway.config;

import io.aligateway.ng911.data.Provider;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.data.Site;
import io.aligateway.yaml.YamlNode;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Reads the section {@code ng911}, and the carriers' providers. */
final class Ng911Section {

    private Ng911Section() {}

    static Site read(YamlNode root) {
        YamlNode section = root.get("ng911").allowing("domain", "provider", "classes");
        Map<String, Provider> carriers = new TreeMap<>();
        for (YamlNode carrier : root.get("carriers").items()) {
            YamlNode provider = carrier.get("provider").allowing("name", "contact", "type", "languages");
            if (provider.isPresent()) {
                requireDomain(provider, section);
                if (carrier.get("companyIds").items().isEmpty()) {
                    throw provider.error(
                            "a provider is found by its records' company id, so the carrier needs 'companyIds'");
                }
                carrier.get("companyIds")
                        .items()
                        .forEach(id -> carriers.putIfAbsent(
                                companyId(id), Provider.of(provider, companyId(id), "Telecom Provider")));
            }
        }
        YamlNode own = section.get("provider").allowing("companyId", "name", "contact", "type", "languages");
        if (own.isPresent()) {
            requireDomain(own, section);
        }
        YamlNode domain = section.get("domain");
        return new Site(
                domain.isPresent() ? domain.attempt(() -> Site.checkedDomain(domain.text())) : Site.NO_DOMAIN,
                ServiceTable.BUILT_IN.changedBy(section.get("classes")),
                carriers,
                own.isPresent() ? Provider.of(own, companyId(own.get("companyId")), "Gateway") : null);
    }

    private static void requireDomain(YamlNode provider, YamlNode section) {
        if (!section.get("domain").isPresent()) {
            throw provider.error("Additional Data needs the agency's domain; add 'ng911: {domain: psap.example.org}'");
        }
    }

    private static String companyId(YamlNode node) {
        if (node.text().isBlank()) {
            throw node.error("a company id is empty");
        }
        return node.text().strip().toUpperCase(Locale.ROOT);
    }
}
