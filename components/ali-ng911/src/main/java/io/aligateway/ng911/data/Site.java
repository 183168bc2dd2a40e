package io.aligateway.ng911.data;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.pidf.Location;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a site has configured for NG9-1-1.
 *
 * @param domain the agency's, which makes ids unique
 * @param carriers the providers by company id
 * @param own stands behind the records of any other company; null to leave those without Additional Data
 */
public record Site(
        String domain,
        ServiceTable services,
        Map<String, Provider> carriers,
        @Nullable Provider own) {

    /** A domain that is nobody's (RFC 2606). */
    public static final String NO_DOMAIN = "unknown.invalid";

    public static final Site UNCONFIGURED = new Site(NO_DOMAIN, ServiceTable.BUILT_IN, Map.of(), null);

    private static final Pattern DOMAIN = Pattern.compile("(?=.{1,253}$)[a-z0-9-]+(\\.[a-z0-9-]+)+");

    /** Throws an {@link IllegalArgumentException} unless it is a domain name. */
    public static String checkedDomain(String text) {
        String domain = text.strip().toLowerCase(Locale.ROOT);
        if (!DOMAIN.matcher(domain).matches()) {
            throw new IllegalArgumentException("write the agency's domain as psap.example.org");
        }
        return domain;
    }

    public Site withDomain(String other) {
        return new Site(checkedDomain(other), services, carriers, own);
    }

    public boolean hasProviders() {
        return own != null || !carriers.isEmpty();
    }

    Optional<Provider> providerOf(AliRecord record) {
        return Optional.ofNullable(record.get(Field.COMPANY_ID))
                .map(id -> carriers.get(id.toUpperCase(Locale.ROOT)))
                .or(() -> Optional.ofNullable(own));
    }

    /** The record's locations, with the methods of the class table. */
    public List<Location> locationsOf(AliRecord record, Consumer<Finding> findings) {
        return Location.of(record, services.methodOf(record), findings);
    }
}
