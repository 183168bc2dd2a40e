package io.aligateway.pidf;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Kind;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes PIDF-LO documents (RFC 4119, 5139, 5491, 7459). Each location has a tuple of its own. */
public final class PidfLo {

    public static final String MEDIA_TYPE = "application/pidf+xml";

    /** The key under {@code extra} for the time that a record's location came with. */
    public static final String TIMESTAMP = "timestamp";

    private static final Map<String, String> NAMESPACES = new TreeMap<>(Map.of(
            "xmlns", "urn:ietf:params:xml:ns:pidf",
            "xmlns:gp", "urn:ietf:params:xml:ns:pidf:geopriv10",
            "xmlns:ca", "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr",
            "xmlns:gml", "http://www.opengis.net/gml",
            "xmlns:gs", "http://www.opengis.net/pidflo/1.0",
            "xmlns:con", "urn:ietf:params:xml:ns:geopriv:conf"));

    private PidfLo() {}

    /**
     * A record's document, as one line.
     *
     * @param delivery the keys that a gateway has added to the record
     * @param blocks its Additional Data
     * @throws IllegalArgumentException if there is no location
     */
    public static byte[] line(
            AliRecord record, Map<String, Object> delivery, List<Location> locations, List<Markup> blocks) {
        if (locations.isEmpty()) {
            throw new IllegalArgumentException(
                    "the record has neither an address nor a position, so it has no PIDF-LO");
        }
        return (presence(entityOf(record), locations, timeOf(record, delivery), blocks)
                                .document() + "\n")
                .getBytes(UTF_8);
    }

    /** The blocks of Additional Data go with the first location. */
    public static Markup presence(String entity, List<Location> locations, Instant time, List<Markup> blocks) {
        Markup presence = new Markup("presence");
        NAMESPACES.forEach(presence::attribute);
        List<Markup> unwritten = blocks;
        for (Location location : locations) {
            Markup geopriv = new Markup("gp:geopriv")
                    .add(new Markup("gp:location-info").addAll(location.content()))
                    .add("gp:usage-rules", "")
                    .add("gp:method", location.method());
            if (!unwritten.isEmpty()) {
                geopriv.add(new Markup("gp:provided-by")
                        .add(new Markup("EmergencyCallDataValue")
                                .attribute("xmlns", "urn:ietf:params:xml:ns:EmergencyCallData")
                                .addAll(unwritten)));
                unwritten = List.of();
            }
            presence.add(new Markup("tuple")
                    .attribute("id", location.civic() ? "address" : "position")
                    .add(new Markup("status").add(geopriv))
                    .add("timestamp", time.truncatedTo(ChronoUnit.MILLIS).toString()));
        }
        return presence.attribute("entity", entity);
    }

    /** A pANI only routes a call, and must not pass for its caller. A carrier's record is about its number, whatever that is. */
    public static String entityOf(AliRecord record) {
        boolean routesOnly = record.kind() == Kind.ALI
                && !record.service().equals("wireline")
                && Objects.equals(record.number(), record.pilotNumber());
        String number = record.callbackNumber() != null || routesOnly ? record.callbackNumber() : record.number();
        return number == null ? "pres:anonymous@anonymous.invalid" : "tel:+1" + number;
    }

    /** The time that the location came with; else when a gateway received it; else now, which is when the document is made. */
    public static Instant timeOf(AliRecord record, Map<String, Object> delivery) {
        return time(record.extra().get(TIMESTAMP))
                .or(() -> time(delivery.get("receivedAt")))
                .or(() -> time(delivery.get("updatedAt")))
                .orElseGet(Instant::now);
    }

    /** Empty unless it is a time with its offset, and a year of four digits. */
    public static Optional<Instant> time(@Nullable Object value) {
        try {
            return value instanceof String text && text.indexOf('-') == 4
                    ? Optional.of(Instant.parse(text))
                    : Optional.empty();
        } catch (DateTimeParseException none) {
            return Optional.empty();
        }
    }
}
