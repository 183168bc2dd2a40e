package io.aligateway.ng911.location;

import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.ng911.xml.Element;
import io.aligateway.pidf.PidfLo;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A PIDF-LO document, alone or in a HELD response, with the locations that count. */
final class Presence {

    /** In the order of their priority (RFC 5491, rule 8). */
    private static final List<String> HOLDERS = List.of("device", "tuple", "person");

    /** One {@code geopriv}, in its device, tuple or person. */
    record Place(
            Element holder,
            Element geopriv,
            @Nullable Shape shape,
            @Nullable Element civic) {

        @Nullable
        String method() {
            return geopriv.textOf("method").orElse(null);
        }

        LocationMethod.Basis basis() {
            return LocationMethod.basisOf(method());
        }

        Optional<Instant> timestamp() {
            return PidfLo.time(holder.textOf("timestamp").orElse(null));
        }
    }

    private final Element root;
    private final Element presence;
    private final List<Place> places;

    /** Throws an {@link IllegalArgumentException} for any other document. */
    Presence(Element root) {
        this.root = root;
        this.presence = root.name().equals("presence")
                ? root
                : root.child("presence")
                        .orElseThrow(() -> Gml.fault(
                                root,
                                switch (root.name()) {
                                    case "locationResponse" ->
                                        "the HELD response has only a location URI, and no reference is followed";
                                    case "error" -> "it is a HELD error, and has no location";
                                    default -> "the root is '" + root.name() + "', and not PIDF-LO's 'presence'";
                                }));
        this.places = HOLDERS.stream()
                .flatMap(presence::children)
                .flatMap(holder -> holder.descendants("geopriv").map(geopriv -> place(holder, geopriv)))
                .filter(place -> place.shape() != null || place.civic() != null)
                .toList();
    }

    private static Place place(Element holder, Element geopriv) {
        return new Place(
                holder,
                geopriv,
                geopriv.children("location-info")
                        .flatMap(info -> Shape.in(info).stream())
                        .findFirst()
                        .orElse(null),
                geopriv.children("location-info")
                        .flatMap(info -> CivicAddress.in(info).stream())
                        .findFirst()
                        .orElse(null));
    }

    Element element() {
        return presence;
    }

    /** Every location, those of the highest priority first. */
    List<Place> all() {
        return places;
    }

    /** The shapes of the first place, with a tower's last. */
    List<Place> shapes() {
        return ofFirstPlace()
                .filter(place -> place.shape() != null)
                .sorted(Comparator.comparing(Presence::rank))
                .toList();
    }

    /** The address of the first place. It is a tower's only if there is no other, and one with a street goes first. */
    Optional<Place> address() {
        return ofFirstPlace()
                .filter(place -> place.civic() != null)
                .min(Comparator.comparing(Presence::rank).thenComparing(Presence::lacksStreet));
    }

    private static boolean lacksStreet(Place place) {
        return Stream.ofNullable(place.civic())
                .flatMap(civic -> Stream.of("RD", "A6").flatMap(civic::children))
                .allMatch(name -> name.text().isEmpty());
    }

    /** Locations in elements of one type must all be of the same place (RFC 5491, rule 4). Those in another type need not. */
    private Stream<Place> ofFirstPlace() {
        return places.stream()
                .filter(place ->
                        place.holder().name().equals(places.get(0).holder().name()));
    }

    private static boolean rank(Place place) {
        return place.basis() == LocationMethod.Basis.TOWER;
    }

    /** The number that the document says it is about. */
    Optional<String> number() {
        return Stream.concat(
                        Stream.of(presence.attribute("entity")),
                        presence.children()
                                .flatMap(holder ->
                                        Stream.of("deviceID", "contact").flatMap(holder::children))
                                .map(Element::text))
                .flatMap(uri -> Optional.ofNullable(PhoneNumbers.inUri(uri)).stream())
                .findFirst();
    }

    /** The number that a HELD request had asked about. */
    Optional<String> numberAsked() {
        return root.name().equals("presence")
                ? Optional.empty()
                : root.children("device")
                        .flatMap(Element::children)
                        .flatMap(id -> Optional.ofNullable(PhoneNumbers.inUri(id.text())).stream())
                        .findFirst();
    }
}
