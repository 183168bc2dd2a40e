package io.aligateway.ng911.location;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a shape comes to on a screen (RFC 7459, section 5). A value that was sent keeps its digits.
 *
 * @param radius in metres; null for a point
 * @param height above the ellipsoid, in metres
 * @param heightUncertainty how far above or below that, in metres
 */
record Circle(
        BigDecimal latitude,
        BigDecimal longitude,
        @Nullable BigDecimal radius,
        @Nullable BigDecimal height,
        @Nullable BigDecimal heightUncertainty) {

    private static final int DECIMALS = 6;

    /** In square metres. The corners of a smaller polygon lie on a line. */
    private static final double LEAST_AREA = 0.01;

    /** The centroid of the area, and the distance to the farthest corner. */
    static Circle around(List<Point> corners) {
        Point origin = corners.get(0);
        List<Point.Offset> ring = corners.stream().map(origin::offsetOf).toList();
        double area = 0;
        double east = 0;
        double north = 0;
        for (int i = 0; i < ring.size(); i++) {
            Point.Offset one = ring.get(i);
            Point.Offset next = ring.get((i + 1) % ring.size());
            double triangle = (one.east() * next.north() - next.east() * one.north()) / 2;
            area += triangle;
            east += triangle * (one.east() + next.east()) / 3;
            north += triangle * (one.north() + next.north()) / 3;
        }
        Point.Offset middle = new Point.Offset(middle(ring, Point.Offset::east), middle(ring, Point.Offset::north));
        Point centre = origin.movedBy(middle);
        if (Math.abs(area) >= LEAST_AREA) {
            // Where edges cross, areas cancel out, and the formula may give a place far outside.
            Point centroid = origin.movedBy(new Point.Offset(east / area, north / area));
            centre = centre.metresTo(centroid) <= farthest(centre, corners) ? centroid : centre;
        }
        return of(centre, farthest(centre, corners));
    }

    /** Angles are in radians, clockwise from north. */
    static Circle aroundArcBand(Point origin, double inner, double outer, double start, double opening) {
        double distance = 4
                * Math.sin(opening / 2)
                * (outer * outer + outer * inner + inner * inner)
                / (3 * opening * (outer + inner));
        double bearing = start + opening / 2;
        return of(
                origin.movedBy(new Point.Offset(distance * Math.sin(bearing), distance * Math.cos(bearing))),
                Math.max(toCorner(distance, outer, opening), toCorner(distance, inner, opening)));
    }

    Circle withRadius(@Nullable BigDecimal metres) {
        return new Circle(latitude, longitude, metres, height, heightUncertainty);
    }

    Circle withHeight(@Nullable BigDecimal metres, @Nullable BigDecimal uncertainty) {
        return new Circle(latitude, longitude, radius, metres, metres == null ? null : uncertainty);
    }

    Point centre() {
        return new Point(latitude.doubleValue(), longitude.doubleValue());
    }

    private static double toCorner(double distance, double radius, double opening) {
        return Math.sqrt(
                Math.abs(distance * distance + radius * radius - 2 * distance * radius * Math.cos(opening / 2)));
    }

    private static double middle(List<Point.Offset> ring, ToDoubleFunction<Point.Offset> axis) {
        DoubleSummaryStatistics values = ring.stream().mapToDouble(axis).summaryStatistics();
        return (values.getMin() + values.getMax()) / 2;
    }

    private static double farthest(Point centre, List<Point> corners) {
        return corners.stream().mapToDouble(centre::metresTo).max().orElseThrow();
    }

    private static Circle of(Point centre, double radius) {
        return new Circle(
                BigDecimal.valueOf(centre.latitude()).setScale(DECIMALS, RoundingMode.HALF_UP),
                BigDecimal.valueOf(centre.longitude()).setScale(DECIMALS, RoundingMode.HALF_UP),
                BigDecimal.valueOf(radius).setScale(1, RoundingMode.UP),
                null,
                null);
    }
}
