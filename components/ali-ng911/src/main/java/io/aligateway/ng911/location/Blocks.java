package io.aligateway.ng911.location;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.xml.Element;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Additional Data (RFC 7852) that a document has by value. */
record Blocks(Element presence) {

    /** The types of provider that can be the caller's carrier, the likeliest first. */
    private static final List<String> CARRIERS = List.of(
            "Telecom Provider", "Access Network Provider", "Telematics Provider", "Relay Provider", "Other", "");

    private static final String NON_PUBLISHED = "3";

    Optional<ServiceTable.Service> service() {
        return named("ServiceInfo")
                .findFirst()
                .map(info -> new ServiceTable.Service(
                        info.textOf("ServiceEnvironment").orElse(null),
                        info.children("ServiceType").map(Element::text).toList(),
                        info.textOf("ServiceMobility").orElse(ServiceTable.UNKNOWN),
                        null));
    }

    /** The subscriber's numbers as they were sent. One that is marked as the main number of a business comes last. */
    List<String> phones() {
        return cards().flatMap(card -> card.children("tel"))
                .filter(tel -> !hasType(tel, "fax"))
                .sorted(Comparator.comparing(tel -> hasType(tel, "main-number")))
                .map(tel -> tel.textOf("uri").or(() -> tel.textOf("text")).orElseGet(tel::text))
                .filter(phone -> !phone.isEmpty())
                .toList();
    }

    /** Sets the name, the company and the comments. */
    void into(AliRecord.Builder record) {
        record.set(
                Field.CUSTOMER_NAME,
                cards().flatMap(card -> nameOn(card).stream()).findFirst().orElse(null));
        if (named("SubscriberInfo")
                .anyMatch(info -> info.attribute("privacyRequested").matches("(?i)true|yes|1"))) {
            record.set(Field.TYPE_OF_SERVICE, NON_PUBLISHED);
        }
        CARRIERS.stream()
                .flatMap(type -> named("ProviderInfo")
                        .filter(info -> info.textOf("TypeOfProvider").orElse("").equalsIgnoreCase(type)))
                .findFirst()
                .ifPresent(info -> record.set(Field.COMPANY_ID, companyId(info))
                        .extra("provider", info.textOf("DataProviderString").orElse(null)));
        record.set(
                Field.COMMENTS,
                named("Comment")
                        .flatMap(block -> block.children("Comment"))
                        .map(Element::text)
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .collect(Collectors.joining(" / ")));
        if (presence.descendants("EmergencyCallDataReference").findAny().isPresent()) {
            record.add(Finding.warning(
                    "reference-not-followed",
                    "extra.references",
                    "some Additional Data was sent by reference, and is not fetched"));
            record.extra(
                    "references",
                    presence.descendants("EmergencyCallDataReference")
                            .map(reference -> reference.attribute("ref"))
                            .collect(Collectors.joining(" ")));
        }
    }

    private static @Nullable String companyId(Element provider) {
        String id = provider.textOf("ProviderID").orElse("");
        String bare = id.replaceFirst("(?i)^urn:nena:companyid:", "");
        return !bare.equals(id)
                        || provider.textOf("ProviderIDSeries")
                                .filter("NENA"::equalsIgnoreCase)
                                .isPresent()
                ? bare
                : null;
    }

    private static Optional<String> nameOn(Element card) {
        return card.child("fn")
                .map(name -> name.textOf("text").orElseGet(name::text))
                .filter(name -> !name.isEmpty())
                .or(() -> card.child("n")
                        .map(name -> Stream.of("given", "surname")
                                .flatMap(part -> name.textOf(part).stream())
                                .collect(Collectors.joining(" "))))
                .filter(name -> !name.isEmpty());
    }

    private static boolean hasType(Element tel, String type) {
        return tel.children("parameters")
                .flatMap(Element::descendants)
                .anyMatch(value -> value.text().equalsIgnoreCase(type));
    }

    private Stream<Element> cards() {
        return named("SubscriberInfo").flatMap(info -> info.descendants("vcard"));
    }

    private Stream<Element> named(String block) {
        return presence.descendants("EmergencyCallData." + block);
    }
}
