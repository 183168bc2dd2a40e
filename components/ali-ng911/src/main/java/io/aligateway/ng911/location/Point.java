package io.aligateway.ng911.location;

/** A place on the WGS 84 ellipsoid, in degrees. Distances are worked out in Earth-centred metres (RFC 7459, appendix A). */
record Point(double latitude, double longitude) {

    private static final double EQUATOR = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

    /** A way along the plane that touches the Earth at a point, in metres. */
    record Offset(double east, double north) {}

    private record Vector(double x, double y, double z) {

        Vector plus(Vector other, double times) {
            return new Vector(x + other.x * times, y + other.y * times, z + other.z * times);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }
    }

    double metresTo(Point other) {
        Vector way = other.vector().plus(vector(), -1);
        return Math.sqrt(way.dot(way));
    }

    Offset offsetOf(Point other) {
        Vector way = other.vector().plus(vector(), -1);
        return new Offset(way.dot(east()), way.dot(north()));
    }

    Point movedBy(Offset offset) {
        Vector moved = vector().plus(east(), offset.east()).plus(north(), offset.north());
        return new Point(
                Math.toDegrees(Math.atan2(moved.z(), Math.hypot(moved.x(), moved.y()) * (1 - ECCENTRICITY_SQUARED))),
                Math.toDegrees(Math.atan2(moved.y(), moved.x())));
    }

    private Vector vector() {
        double curvature = EQUATOR / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin(latitude) * sin(latitude));
        return new Vector(
                curvature * cos(latitude) * cos(longitude),
                curvature * cos(latitude) * sin(longitude),
                curvature * (1 - ECCENTRICITY_SQUARED) * sin(latitude));
    }

    private Vector east() {
        return new Vector(-sin(longitude), cos(longitude), 0);
    }

    private Vector north() {
        return new Vector(-sin(latitude) * cos(longitude), -sin(latitude) * sin(longitude), cos(latitude));
    }

    private static double sin(double degrees) {
        return Math.sin(Math.toRadians(degrees));
    }

    private static double cos(double degrees) {
        return Math.cos(Math.toRadians(degrees));
    }
}
