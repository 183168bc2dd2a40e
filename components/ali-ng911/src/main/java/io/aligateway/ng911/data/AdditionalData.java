package io.aligateway.ng911.data;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Agencies;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.pidf.Markup;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the blocks of RFC 7852 for one record. */
public final class AdditionalData {

    /** What each block's name, and its purpose, starts with. */
    private static final String PREFIX = "EmergencyCallData.";

    /** NENA's types of service whose numbers are not published. */
    private static final Set<String> NON_PUBLISHED = Set.of("3", "4", "5");

    private final AliRecord record;
    private final String reference;

    private AdditionalData(AliRecord record, String reference) {
        this.record = record;
        this.reference = reference;
    }

    /**
     * The blocks, in the order of the schema. Whoever adds one must add a ProviderInfo, so there are none without a provider.
     *
     * @param id unique to this set of blocks
     */
    public static List<Markup> of(AliRecord record, Site site, String id) {
        AdditionalData data = new AdditionalData(record, id + "@" + site.domain());
        return site.providerOf(record).stream()
                .flatMap(provider -> Stream.of(
                        Optional.of(data.provider(provider)),
                        site.services().of(record).map(data::service),
                        data.subscriber(),
                        data.comment()))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The ESN and the agencies, which NG9-1-1 has no elements for; empty if the record has none. */
    public static String zoneOf(AliRecord record) {
        Agencies agencies = record.agencies();
        return labelled(Trees.of(
                "ESN",
                record.esn(),
                "PSAP",
                agencies.psap(),
                "Police",
                agencies.police(),
                "Fire",
                agencies.fire(),
                "EMS",
                agencies.ems(),
                "Note",
                agencies.note()));
    }

    /** As {@code ESN: 519; PSAP: MESA}. */
    public static String labelled(Map<String, Object> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + ": " + value.getValue())
                .collect(Collectors.joining("; "));
    }

    /** A wireless screen has the carrier's name where a subscriber's would be. */
    public static @Nullable String subscribersName(AliRecord record) {
        return record.isWireless() && !"pidf-lo".equals(record.get(Field.LAYOUT)) ? null : record.customerName();
    }

    private Markup provider(Provider provider) {
        Markup block = block("ProviderInfo")
                .add("DataProviderString", provider.name())
                .add("ProviderID", "urn:nena:companyid:" + provider.companyId())
                .add("ProviderIDSeries", "NENA")
                .add("TypeOfProvider", provider.type())
                .add("ContactURI", provider.contact());
        provider.languages().forEach(language -> block.add("Language", language));
        return block;
    }

    private Markup service(ServiceTable.Service service) {
        Markup block = block("ServiceInfo").add("ServiceEnvironment", service.environment());
        service.types().forEach(type -> block.add("ServiceType", type));
        return block.add("ServiceMobility", service.mobility());
    }

    /** A vCard must have a name, so one that is not known is empty. */
    private Optional<Markup> subscriber() {
        String name = subscribersName(record);
        String number = record.kind() == Kind.NENA && !record.isWireless() ? record.number() : record.callbackNumber();
        if (name == null && number == null) {
            return Optional.empty();
        }
        Markup card = new Markup("vcard")
                .attribute("xmlns", "urn:ietf:params:xml:ns:vcard-4.0")
                .add(new Markup("fn").add("text", requireNonNullElse(name, "")))
                .add(number == null ? null : new Markup("tel").add("uri", "tel:+1" + number));
        return Optional.of(block("SubscriberInfo")
                .attribute("privacyRequested", String.valueOf(isPrivate()))
                .add(new Markup("SubscriberData").add(card)));
    }

    /** The block must say yes or no. A screen does not tell, and a shell record's type of service is not the caller's. */
    private boolean isPrivate() {
        String type = record.get(Field.TYPE_OF_SERVICE);
        return type == null || record.isWireless() || NON_PUBLISHED.contains(type);
    }

    private Optional<Markup> comment() {
        List<Markup> comments = Stream.of(requireNonNullElse(record.get(Field.COMMENTS), ""), zoneOf(record))
                .filter(text -> !text.isEmpty())
                .map(text -> new Markup("Comment", text).attribute("xml:lang", "en"))
                .toList();
        return comments.isEmpty()
                ? Optional.empty()
                : Optional.of(block("Comment").addAll(comments));
    }

    private Markup block(String name) {
        return new Markup(PREFIX + name)
                .attribute("xmlns", "urn:ietf:params:xml:ns:EmergencyCallData:" + name)
                .add("DataProviderReference", reference);
    }
}
