package io.aligateway.ng911.held;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Finding;
import io.aligateway.ng911.data.AdditionalData;
import io.aligateway.ng911.data.Site;
import io.aligateway.pidf.Location;
import io.aligateway.pidf.Markup;
import io.aligateway.pidf.PidfLo;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a request.
 *
 * @param uri null unless one is handed out
 * @param presence null unless a location goes by value
 */
public record HeldResponse(
        HeldResponse.@Nullable Reference uri, @Nullable Markup presence, HeldRequest.@Nullable Device device) {

    /** A location URI. */
    public record Reference(String uri, Instant expires) {}

    /**
     * What is known of a number.
     *
     * @param time when its location was determined, or stored
     * @param uri makes a location URI, or gives null if there can be none
     */
    public record Known(AliRecord record, Instant time, Supplier<@Nullable Reference> uri) {}

    /** Throws a {@link HeldException} if nothing that the request would take is known. */
    public static HeldResponse to(HeldRequest request, Known known, Site site, Consumer<Finding> findings) {
        List<Location> all = site.locationsOf(known.record(), findings);
        if (all.isEmpty()) {
            throw new HeldException(HeldException.Code.LOCATION_UNKNOWN, "the record has no location");
        }
        List<HeldRequest.Type> types = request.types();
        Reference uri = types.isEmpty() || types.contains(HeldRequest.Type.URI)
                ? known.uri().get()
                : null;
        List<Location> asked = types.stream()
                .flatMap(type -> all.stream().filter(location -> typeOf(location) == type))
                .toList();
        for (HeldRequest.Type type : request.exact() ? types : List.<HeldRequest.Type>of()) {
            if (type == HeldRequest.Type.URI
                    ? uri == null
                    : asked.stream().noneMatch(location -> typeOf(location) == type)) {
                throw new HeldException(
                        HeldException.Code.CANNOT_PROVIDE_TYPE, "there is no location of the type " + type.word());
            }
        }
        boolean uriAlone = uri != null && types.equals(List.of(HeldRequest.Type.URI));
        return new HeldResponse(
                uri, uriAlone ? null : presence(asked.isEmpty() ? all : asked, known, site), request.device());
    }

    /** Its entity is a pseudonym that links no two answers (RFC 5985, section 6.6). */
    private static Markup presence(List<Location> locations, Known known, Site site) {
        String pseudonym = UUID.randomUUID().toString();
        return PidfLo.presence(
                "pres:" + pseudonym + "@" + site.domain(),
                locations,
                known.time(),
                AdditionalData.of(known.record(), site, pseudonym));
    }

    private static HeldRequest.Type typeOf(Location location) {
        return location.civic() ? HeldRequest.Type.CIVIC : HeldRequest.Type.GEODETIC;
    }

    public Markup toMarkup() {
        Markup response = new Markup("locationResponse").attribute("xmlns", HeldRequest.NAMESPACE);
        if (uri != null) {
            response.add(new Markup("locationUriSet")
                    .attribute("expires", uri.expires().toString())
                    .add("locationURI", uri.uri()));
        }
        response.add(presence);
        if (device != null) {
            boolean asSent = device.identifier().equals("uri")
                    ? device.value().matches("[a-zA-Z]+:\\S+")
                    : !device.identifier().equals("tel")
                            && device.value().matches(device.identifier().equals("min") ? "\\d{10}" : "\\d+");
            response.add(new Markup("device")
                    .attribute("xmlns", HeldRequest.IDENTIFIERS)
                    .add(asSent ? device.identifier() : "uri", asSent ? device.value() : "tel:+1" + device.number()));
        }
        return response;
    }
}
