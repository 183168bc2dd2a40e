package io.aligateway.ng911.location;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.ng911.xml.Element;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the eight shapes of RFC 5491, with the {@code location-info} that it stands in. */
record Shape(Element element, Element info) {

    private static final Set<String> NAMES =
            Set.of("Point", "Circle", "Sphere", "Ellipse", "Ellipsoid", "Polygon", "Prism", "ArcBand");

    /** RFC 7459, section 4.1. */
    private static final String USUAL_CONFIDENCE = "95";

    private static final BigDecimal HALF = new BigDecimal("0.5");

    /** Rounding aside, a band cannot open further than all the way round. */
    private static final double FULL_TURN = 2 * Math.PI + 0.001;

    static Optional<Shape> in(Element info) {
        return info.descendants()
                .filter(element -> NAMES.contains(element.name()))
                .findFirst()
                .map(element -> new Shape(element, info));
    }

    /**
     * Sets the position, and as much of its uncertainty as can be read.
     *
     * @throws IllegalArgumentException if not even its centre can be read; nothing is set then
     */
    void into(AliRecord.Builder record) {
        Gml.requireWgs84(element);
        Circle circle = switch (element.name()) {
            case "Polygon", "Prism" -> polygon();
            case "ArcBand" -> arcBand();
            default -> pos();
        };
        try {
            circle = withExtent(circle);
        } catch (IllegalArgumentException e) {
            leftOut(record, Field.UNCERTAINTY_METERS, e);
        }
        record.set(Field.LATITUDE, text(circle.latitude()))
                .set(Field.LONGITUDE, text(circle.longitude()))
                .set(Field.VERTICAL_UNCERTAINTY_METERS, text(circle.heightUncertainty()))
                .extra("ellipsoidHeightMeters", text(circle.height()));
        BigDecimal radius = circle.radius();
        if (radius != null && radius.signum() > 0) {
            record.set(Field.UNCERTAINTY_METERS, text(radius));
            confidenceInto(record);
        }
    }

    static void leftOut(AliRecord.Builder record, Field field, IllegalArgumentException fault) {
        record.add(Finding.warning("unreadable-value", field.path(), fault.getMessage() + ", so it is left out"));
    }

    private Circle withExtent(Circle circle) {
        BigDecimal height = circle.height();
        return switch (element.name()) {
            case "Circle" -> circle.withRadius(metres("radius"));
            case "Sphere" -> circle.withRadius(metres("radius")).withHeight(height, metres("radius"));
            case "Ellipse" -> circle.withRadius(longerAxis());
            case "Ellipsoid" -> circle.withRadius(longerAxis()).withHeight(height, metres("verticalAxis"));
            case "Prism" -> {
                BigDecimal half = metres("height").multiply(HALF);
                yield circle.withHeight(height == null ? null : height.add(half), half);
            }
            default -> circle;
        };
    }

    private BigDecimal longerAxis() {
        return metres("semiMajorAxis").max(metres("semiMinorAxis"));
    }

    private BigDecimal metres(String name) {
        return Gml.metres(element, name);
    }

    private Circle pos() {
        return Gml.position(element.child("coordinates").orElseGet(() -> Gml.required(element, "pos")));
    }

    private Circle polygon() {
        Element ring = Gml.required(element, "LinearRing");
        List<Circle> corners = ring.child("posList")
                .map(list -> Gml.positions(
                        list,
                        element.attribute("srsName").endsWith("4979")
                                        || list.attribute("srsDimension").equals("3")
                                ? 3
                                : 2))
                .orElseGet(() -> ring.children("pos").map(Gml::position).toList());
        if (corners.size() < 3) {
            throw Gml.fault(ring, "a polygon must have at least three corners");
        }
        return Circle.around(corners.stream().map(Circle::centre).toList())
                .withHeight(corners.get(0).height(), null);
    }

    private Circle arcBand() {
        double inner = metres("innerRadius").doubleValue();
        double outer = metres("outerRadius").doubleValue();
        double opening = Gml.radians(element, "openingAngle");
        if (inner + outer == 0 || opening <= 0 || opening > FULL_TURN) {
            throw Gml.fault(element, "an ArcBand needs a radius, and an openingAngle above 0 and up to 360 degrees");
        }
        return Circle.aroundArcBand(pos().centre(), inner, outer, Gml.radians(element, "startAngle"), opening);
    }

    /** It is rounded down, to the whole number that a screen has. */
    private void confidenceInto(AliRecord.Builder record) {
        Element confidence = info.descendants("confidence").findFirst().orElse(null);
        if (confidence == null) {
            record.set(Field.CONFIDENCE_PERCENT, USUAL_CONFIDENCE);
        } else if (!confidence.text().equalsIgnoreCase("unknown")) {
            try {
                BigDecimal percent = Gml.number(confidence, confidence.text().replaceFirst(" ?%$", ""));
                if (percent.doubleValue() < 1 || percent.doubleValue() >= 100) {
                    throw Gml.fault(confidence, "confidence must be a percentage from 1 to below 100");
                }
                record.set(Field.CONFIDENCE_PERCENT, Integer.toString(percent.intValue()));
            } catch (IllegalArgumentException e) {
                leftOut(record, Field.CONFIDENCE_PERCENT, e);
            }
        }
    }

    private static @Nullable String text(@Nullable BigDecimal number) {
        return number == null ? null : number.stripTrailingZeros().toPlainString();
    }
}
