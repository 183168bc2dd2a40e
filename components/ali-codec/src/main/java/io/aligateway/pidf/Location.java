package io.aligateway.pidf;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Geo;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of a record's locations, as PIDF-LO has it.
 *
 * @param civic whether it is an address; else it is a position
 * @param method one of IANA's tokens; null if it is not known
 * @param content the children of {@code location-info}
 */
public record Location(boolean civic, @Nullable String method, List<Markup> content) {

    private static final String CELL = "Cell";

    /** The record's locations, if it has any. The first is the one to route by (RFC 5491, rule 8). */
    public static List<Location> of(AliRecord record, Consumer<Finding> findings) {
        return of(record, record.service().equals("wireline") ? "Manual" : null, findings);
    }

    /** {@code usualMethod} is given to a location that is no tower's, and has no method of its own. */
    public static List<Location> of(AliRecord record, @Nullable String usualMethod, Consumer<Finding> findings) {
        Optional<Location> position = position(record, usualMethod, findings);
        Optional<Location> address = address(record, usualMethod);
        if (position.isPresent()
                && Meaning.CALLER.equals(record.get(Field.GEO_SOURCE))
                && address.filter(Location::isTowers).isPresent()) {
            findings.accept(leftOut(Field.STREET, "the address is the tower's, and must not pass for the caller's"));
            return List.of(position.get());
        }
        return (record.isWireless() ? Stream.of(position, address) : Stream.of(address, position))
                .flatMap(Optional::stream)
                .toList();
    }

    public boolean isTowers() {
        return CELL.equals(method);
    }

    /** The record's address, whatever its position is. */
    public static Optional<Location> address(AliRecord record, @Nullable String usualMethod) {
        Map<String, String> elements = Civic.elements(record);
        Markup address = new Markup("ca:civicAddress");
        elements.forEach((name, value) -> address.add("ca:" + name, value));
        String method =
                TowerAddress.isOne(record) ? CELL : token(record.extra().get(LocationMethod.OF_ADDRESS), usualMethod);
        return elements.isEmpty() ? Optional.empty() : Optional.of(new Location(true, method, List.of(address)));
    }

    /** The record's position, if it has one that can be right. */
    public static Optional<Location> position(
            AliRecord record, @Nullable String usualMethod, Consumer<Finding> findings) {
        Geo geo = record.geo();
        if (geo.elevation() != null) {
            findings.accept(
                    leftOut(Field.ELEVATION, "ALI's elevation is above sea level and PIDF-LO's above the ellipsoid"));
        }
        if (!Meaning.isPlausible(geo)) {
            if (geo.latitude() != null && geo.longitude() != null) {
                findings.accept(
                        leftOut(Field.LATITUDE, "the position cannot be right, and PIDF-LO has no way to say so"));
            }
            return Optional.empty();
        }
        String method = Meaning.CELL_SITE.equals(geo.source()) ? CELL : token(geo.method(), usualMethod);
        return Optional.of(new Location(false, method, shape(geo, findings)));
    }

    private static @Nullable String token(@Nullable String own, @Nullable String usual) {
        return LocationMethod.of(own).map(LocationMethod::token).orElse(usual);
    }

    private static List<Markup> shape(Geo geo, Consumer<Finding> findings) {
        BigDecimal radius = requireNonNullElse(geo.uncertaintyMeters(), BigDecimal.ZERO);
        BigDecimal confidence = requireNonNullElse(geo.confidencePercent(), BigDecimal.ZERO);
        boolean circle = radius.signum() > 0;
        boolean known = circle && confidence.signum() > 0 && confidence.doubleValue() < 100;
        if (!known && geo.confidencePercent() != null) {
            findings.accept(leftOut(
                    Field.CONFIDENCE_PERCENT,
                    "PIDF-LO has a confidence only with a circle, and strictly between 0 and 100"));
        }
        Markup shape = new Markup(circle ? "gs:Circle" : "gml:Point")
                .attribute("srsName", "urn:ogc:def:crs:EPSG::4326")
                .add(
                        "gml:pos",
                        requireNonNull(geo.latitude()).toPlainString() + " "
                                + requireNonNull(geo.longitude()).toPlainString());
        return circle
                ? List.of(
                        shape.add(new Markup("gs:radius", radius.toPlainString())
                                .attribute("uom", "urn:ogc:def:uom:EPSG::9001")),
                        new Markup("con:confidence", known ? confidence.toPlainString() : "unknown"))
                : List.of(shape);
    }

    private static Finding leftOut(Field field, String reason) {
        return Finding.warning("value-has-no-place", field.path(), reason + ", so it is left out");
    }
}
