package io.aligateway.ng911.data;

import static java.util.Objects.requireNonNull;

import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.ServiceClass;
import io.aligateway.model.AliRecord;
import io.aligateway.yaml.YamlNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what a class of service is in the words of ServiceInfo, and the other way round. */
public final class ServiceTable {

    public static final String UNKNOWN = "Unknown";

    private static final List<String> ENVIRONMENTS = List.of("Business", "Residence", UNKNOWN);
    private static final List<String> MOBILITIES = List.of("Mobile", "Fixed", "Nomadic", UNKNOWN);
    private static final List<String> TYPES = List.of(
            "wireless",
            "coin",
            "one-way",
            "temp",
            "MLTS-hosted",
            "MLTS-local",
            "sensor-unattended",
            "sensor-attended",
            "POTS",
            "OTT",
            "digital",
            "OPX",
            "relay");

    public static final ServiceTable BUILT_IN =
            new ServiceTable(Map.of()).changedBy(YamlNode.resource(ServiceTable.class, "services.yaml"));

    /**
     * One row, or what a document says.
     *
     * @param method for a location that is no tower's, and has none of its own
     */
    public record Service(
            @Nullable String environment,
            List<String> types,
            String mobility,
            @Nullable String method) {

        public boolean isWireless() {
            return has("wireless");
        }

        private boolean has(String type) {
            return types.stream().anyMatch(type::equalsIgnoreCase);
        }
    }

    private final Map<String, Service> rows;

    private ServiceTable(Map<String, Service> rows) {
        this.rows = rows;
    }

    /**
     * This table, with a user's rows in front and in place of its own.
     *
     * @throws IllegalArgumentException with the line of a faulty row
     */
    public ServiceTable changedBy(YamlNode classes) {
        Map<String, Service> changed = new LinkedHashMap<>();
        classes.entries().forEach((word, row) -> changed.put(word.toUpperCase(Locale.ROOT), service(row)));
        rows.forEach(changed::putIfAbsent);
        return new ServiceTable(changed);
    }

    private static Service service(YamlNode row) {
        YamlNode environment =
                row.allowing("environment", "types", "mobility", "method").get("environment");
        YamlNode method = row.get("method");
        if (row.get("types").items().isEmpty()) {
            throw row.error("'types' must have at least one of " + String.join(", ", TYPES));
        }
        return new Service(
                environment.isPresent() ? environment.oneOf(ENVIRONMENTS) : null,
                row.get("types").items().stream().map(type -> type.oneOf(TYPES)).toList(),
                row.get("mobility").oneOf(MOBILITIES),
                method.isPresent()
                        ? LocationMethod.of(method.text())
                                .orElseThrow(() -> method.error("'" + method.text()
                                        + "' is none of IANA's method tokens, such as Manual or A-GPS"))
                                .token()
                        : null);
    }

    public Optional<Service> of(AliRecord record) {
        return Optional.ofNullable(rows.get(record.classOfService()));
    }

    /** The method of the record's locations, where they have none of their own. */
    public @Nullable String methodOf(AliRecord record) {
        return of(record).map(Service::method).orElse(null);
    }

    /** Null if the document leaves open whether it is a home or a business. */
    public @Nullable String classOf(Service sent) {
        List<Map.Entry<String, Service>> typed = withTypesOf(sent).stream()
                .filter(row -> agree(row.getValue().environment(), sent.environment()))
                .toList();
        if (!isKnown(sent.environment())
                && typed.stream()
                                .map(row -> row.getValue().environment())
                                .distinct()
                                .count()
                        > 1) {
            return null;
        }
        return typed.stream()
                .min(Comparator.comparing(row -> !row.getValue().mobility().equalsIgnoreCase(sent.mobility())))
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    /** Whether it is wireline or VoIP; null if its types do not say. */
    public @Nullable String serviceOf(Service sent) {
        return Stream.concat(
                        Stream.ofNullable(classOf(sent)),
                        withTypesOf(sent).stream().map(Map.Entry::getKey))
                .flatMap(word -> Stream.ofNullable(ServiceClass.withWord(word)))
                .map(ServiceClass::service)
                .findFirst()
                .orElse(null);
    }

    /** The rows that have the most of its types, and no other. */
    private List<Map.Entry<String, Service>> withTypesOf(Service sent) {
        List<Map.Entry<String, Service>> fitting = rows.entrySet().stream()
                .filter(row -> row.getValue().types().stream().allMatch(sent::has))
                .toList();
        int most = fitting.stream()
                .mapToInt(row -> row.getValue().types().size())
                .max()
                .orElse(0);
        return fitting.stream()
                .filter(row -> row.getValue().types().size() == most)
                .toList();
    }

    private static boolean agree(@Nullable String one, @Nullable String other) {
        return !isKnown(one) || !isKnown(other) || requireNonNull(one).equalsIgnoreCase(other);
    }

    private static boolean isKnown(@Nullable String environment) {
        return environment != null && !environment.equalsIgnoreCase(UNKNOWN);
    }

    /** The same for two tables with the same rows. */
    @Override
    public String toString() {
        return rows.toString();
    }
}
