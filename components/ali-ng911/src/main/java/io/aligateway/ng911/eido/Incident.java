package io.aligateway.ng911.eido;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Wireless;
import io.aligateway.ng911.data.AdditionalData;
import io.aligateway.ng911.data.Site;
import io.aligateway.ng911.location.PidfLoDecoder;
import io.aligateway.pidf.Location;
import io.aligateway.pidf.PidfLo;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call as an EIDO. Each component keeps its id from screen to screen, so that a receiver can compare them. */
final class Incident {

    private final Site site;
    private final Screen first;
    private final List<Screen> earlier;
    private final Screen latest;
    private final AliRecord record;
    private final Consumer<Finding> findings;
    private final String unique;
    private final Map<String, List<Map<String, Object>>> components = new LinkedHashMap<>();

    /** {@code earlier} has some of the call's screens, oldest first, and starts with its first. */
    Incident(Site site, List<Screen> earlier, Screen latest, Consumer<Finding> findings) {
        this.site = site;
        this.first = earlier.get(0);
        this.earlier = earlier;
        this.latest = latest;
        this.findings = findings;
        this.record = withCallerOf(first.record(), latest.record());
        String call = latest.callId().orElseGet(() -> UUID.randomUUID().toString());
        String plain = call.replace("-", "");
        this.unique = plain.matches("\\p{Alnum}{10,32}")
                ? plain
                : UUID.nameUUIDFromBytes(call.getBytes(UTF_8)).toString().replace("-", "");
    }

    /** A rebid need not repeat who is calling, and a receiver would take that for a removal. */
    private static AliRecord withCallerOf(AliRecord first, AliRecord latest) {
        AliRecord.Builder record = latest.toBuilder();
        Stream.of(Field.CALLBACK_NUMBER, Field.CUSTOMER_NAME, Field.COMPANY_ID)
                .filter(field -> latest.get(field) == null)
                .forEach(field -> record.set(field, first.get(field)));
        return record.build();
    }

    Map<String, Object> toTree() {
        String callId = "urn:emergency:uid:callid:" + unique + ":" + site.domain();
        add(
                "agency",
                site.domain(),
                first.time(),
                "agencyRoleDescriptionRegistryText",
                List.of("CallReceiving"),
                "agencyType",
                List.of("psap"));
        Map<String, Object> callback = record.callbackNumber() == null
                ? null
                : add(
                        "callback",
                        idOf("callback"),
                        latest.time(),
                        "callBackInformationUri",
                        List.of("tel:+1" + record.callbackNumber()));
        String name = AdditionalData.subscribersName(record);
        Map<String, Object> person = add(
                "person",
                idOf("caller"),
                latest.time(),
                "personIncidentRoleRegistryText",
                List.of("Caller"),
                "callIdentifier",
                List.of(callId),
                "callBackReference",
                callback);
        add(
                "call",
                callId,
                latest.time(),
                "standardPrimaryCallType",
                callType(),
                "direction",
                "incoming",
                "callStartTimestamp",
                first.time().toString(),
                "callStateRegistryText",
                record.get(Field.RECORD_TIME) == null ? "callBegin" : "callEnd",
                "callBackReference",
                callback,
                "personReference",
                List.of(person),
                "agentReference",
                orNull(agent()),
                "locationReference",
                orNull(locations()),
                "additionalDataReference",
                orNull(additionalData()),
                "notesReference",
                orNull(notes(name)));
        Map<String, Object> incident = component(
                "urn:emergency:uid:incidentid:" + unique + ":" + site.domain(),
                latest.time(),
                "eidoVersion",
                "1.0",
                "issuingElementIdentification",
                site.domain());
        incident.putAll(components);
        return incident;
    }

    private String callType() {
        return switch (PidfLoDecoder.LAYOUT.equals(record.get(Field.LAYOUT)) ? "" : record.service()) {
            case "wireline" -> "legacyWireline";
            case "wireless" -> "legacyWireless";
            case "voip" -> "legacyVoip";
            default -> "emergency";
        };
    }

    /** Only the position is known, and not who sits there. */
    private List<Map<String, Object>> agent() {
        return Stream.ofNullable(record.get(Field.POSITION))
                .map(position -> add(
                        "agent",
                        "position-" + position + "@" + site.domain(),
                        latest.time(),
                        "agentWorkstationPositionIdentification",
                        position,
                        "agentRoleRegistryText",
                        List.of("Call Taking"),
                        "agencyReference",
                        reference(site.domain())))
                .toList();
    }

    /** The newest location of each type, the caller's first. A rebid that has only the tower leaves the caller's last position standing. */
    private List<Map<String, Object>> locations() {
        Map<String, Supplier<Map<String, Object>>> byType = new TreeMap<>();
        List<Screen> screens = new ArrayList<>(earlier);
        latest.bestFix()
                .filter(best -> Meaning.CALLER.equals(best.record().get(Field.GEO_SOURCE)))
                .filter(best ->
                        !latest.isBestFixOf(latest) && earlier.stream().noneMatch(screen -> screen.isBestFixOf(latest)))
                .ifPresent(screens::add);
        screens.add(latest);
        screens.sort(Comparator.comparing(Screen::locatedAt));
        Collections.reverse(screens);
        for (Screen screen : screens) {
            Consumer<Finding> told = screen.equals(latest) ? findings : ignored -> {};
            AliRecord shown = screen.record();
            String method = site.services().methodOf(shown);
            Optional<Location> position = Location.position(shown, method, told);
            Optional<Location> address = Location.address(shown, method);
            (shown.isWireless() ? Stream.of(position, address) : Stream.of(address, position))
                    .flatMap(Optional::stream)
                    .collect(Collectors.groupingBy(
                            location -> typeOf(location, shown), TreeMap::new, Collectors.toList()))
                    .forEach((type, places) -> byType.putIfAbsent(type, () -> location(type, places, screen)));
        }
        return byType.values().stream().map(Supplier::get).toList();
    }

    /** A wireless location is the caller's only where the screen says so. */
    private static String typeOf(Location location, AliRecord shown) {
        if (location.isTowers()) {
            return "TowerLocation";
        }
        boolean callers =
                location.civic() ? TowerAddress.isCallers(shown) : Meaning.CALLER.equals(shown.get(Field.GEO_SOURCE));
        boolean fixed = !shown.isWireless() && !(shown.service().equals("unknown") && location.method() == null);
        return callers || fixed ? "Caller" : "RoutingLocation";
    }

    private Map<String, Object> location(String type, List<Location> places, Screen screen) {
        Wireless cell = TowerAddress.unpacked(screen.record()).wireless();
        String sector = Stream.of(cell.cellSite(), cell.sector())
                .filter(Objects::nonNull)
                .collect(Collectors.joining("-"));
        boolean tower = places.get(0).isTowers();

        return add(
                "location",
                idOf(type),
                screen.time(),
                "locationTypeDescriptionRegistryText",
                type,
                "locationByValue",
                PidfLo.presence(
                                tower ? "pres:tower@" + site.domain() : PidfLo.entityOf(record),
                                places,
                                screen.locatedAt(),
                                List.of())
                        .document(),
                "cellTowerSectorId",
                tower && !sector.isEmpty() ? sector : null);
    }

    private List<Map<String, Object>> additionalData() {
        return AdditionalData.of(record, site, unique).stream()
                .map(block -> add(
                        "additionalData",
                        idOf(block.name()),
                        latest.time(),
                        "additionalDataByValue",
                        block.document(),
                        "urlPurpose",
                        block.name()))
                .toList();
    }

    /** What a screen shows and EIDO has no field for. */
    private List<Map<String, Object>> notes(@Nullable String name) {
        String details = AdditionalData.labelled(Trees.of(
                "Name",
                name,
                "Class",
                record.classOfService(),
                record.isWireless() ? "pANI" : "Pilot number",
                record.pilotNumber(),
                "Company",
                record.get(Field.COMPANY_ID),
                "Comments",
                record.get(Field.COMMENTS)));
        String text = Stream.of(details, AdditionalData.zoneOf(record))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return text.isEmpty()
                ? List.of()
                : List.of(add("notes", idOf("ali"), latest.time(), "notesActionComments", text));
    }

    /** Returns a reference to it. */
    private Map<String, Object> add(String kind, String id, Instant time, @Nullable Object... keysAndValues) {
        components
                .computeIfAbsent(kind + "Component", list -> new ArrayList<>())
                .add(component(id, time, keysAndValues));
        return reference(id);
    }

    private Map<String, Object> component(String id, Instant time, @Nullable Object... keysAndValues) {
        Map<String, Object> component = Trees.of(
                "$id",
                id,
                "lastUpdateTimeStamp",
                time.toString(),
                "updatedByAgencyReference",
                reference(site.domain()));
        component.putAll(Trees.of(keysAndValues));
        return component;
    }

    private String idOf(String part) {
        return UUID.nameUUIDFromBytes((unique + " " + part + " " + site.domain()).getBytes(UTF_8))
                .toString();
    }

    private static Map<String, Object> reference(String id) {
        return Map.of("$ref", id);
    }

    private static @Nullable List<Map<String, Object>> orNull(List<Map<String, Object>> references) {
        return references.isEmpty() ? null : references;
    }
}
