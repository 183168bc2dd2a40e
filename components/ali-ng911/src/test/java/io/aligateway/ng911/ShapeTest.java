package io.aligateway.ng911;

import static io.aligateway.fixture.Pidf.ADDRESS;
import static io.aligateway.fixture.Pidf.CIRCLE;
import static io.aligateway.fixture.Pidf.circle;
import static io.aligateway.fixture.Pidf.tuple;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Geo;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeTest {

    private static AliRecord read(String location) {
        return Read.record(tuple(location, "GPS"));
    }

    private static String position(String location) {
        return Read.fields(
                read(location), Field.LATITUDE, Field.LONGITUDE, Field.UNCERTAINTY_METERS, Field.CONFIDENCE_PERCENT);
    }

    /** Each child as {@code name=text}, in its usual unit. */
    private static String shape(String name, String pos, String... children) {
        return "<gs:" + name + "><gml:pos>" + pos + "</gml:pos>"
                + Stream.of(children)
                        .map(child -> child.replaceFirst("(\\w+)=(.*)", "<gs:$1>$2</gs:$1>"))
                        .collect(Collectors.joining())
                + "</gs:" + name + ">";
    }

    private static String polygon(String corners) {
        return "<gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>" + corners
                + "</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>";
    }

    @Test
    void theWorkedExamplesOfRfc7459ComeOut() {
        assertThat(
                        position(
                                polygon(
                                        "-33.856625 151.215906 -33.856299 151.215343 -33.856326 151.214731 -33.857533 151.214495 -33.857720 151.214613 -33.857369 151.215375 -33.856625 151.215906")))
                .isEqualTo("-33.856926|151.215102|99.1|95");
        assertThat(position(shape(
                        "Ellipsoid",
                        "-34.407242 150.882518 34",
                        "semiMajorAxis=7.7156",
                        "semiMinorAxis=3.31",
                        "verticalAxis=28.7")))
                .isEqualTo("-34.407242|150.882518|7.7156|95");
    }

    @Test
    void aPointHasNeitherARadiusNorAConfidenceAndAnEllipseItsLongerAxis() {
        assertThat(position("<gml:Point><gml:pos>38.5 -121.5</gml:pos></gml:Point><con:confidence>90</con:confidence>"))
                .isEqualTo("38.5|-121.5||");
        assertThat(position(shape("Ellipse", "38.5 -121.5", "semiMajorAxis=20", "semiMinorAxis=45")))
                .isEqualTo("38.5|-121.5|45|95");
    }

    @Test
    void aHeightAboveTheEllipsoidIsKeptButIsNoElevation() {
        AliRecord sphere = read(shape("Sphere", "38.5 -121.5 -12.5", "radius=30"));
        AliRecord prism = read("<gs:Prism srsName=\"urn:ogc:def:crs:EPSG::4979\"><gs:base>"
                + polygon("38 -121 10 38.001 -121 10 38.001 -121.001 10 38 -121.001 10 38 -121 10")
                + "</gs:base><gs:height>3</gs:height></gs:Prism>");

        assertThat(Read.fields(sphere, Field.UNCERTAINTY_METERS, Field.ELEVATION, Field.VERTICAL_UNCERTAINTY_METERS))
                .isEqualTo("30||30");
        assertThat(sphere.extra()).containsEntry("ellipsoidHeightMeters", "-12.5");
        assertThat(Read.fields(prism, Field.LATITUDE, Field.LONGITUDE, Field.UNCERTAINTY_METERS, Field.ELEVATION))
                .isEqualTo("38.0005|-121.0005|70.8|");
        assertThat(prism.extra()).containsEntry("ellipsoidHeightMeters", "11.5");
    }

    /** The expected values come from summing the band in small pieces, and not from the formula. */
    @ParameterizedTest
    @CsvSource({"3594,4148,20,20", "0,1000,300,120", "500,900,90,300", "100,200,0,360"})
    void anArcBandBecomesTheCircleAroundItsCentroid(double inner, double outer, double start, double opening) {
        Geo geo = read(shape(
                        "ArcBand",
                        "38 -121",
                        "innerRadius=" + inner,
                        "outerRadius=" + outer,
                        "startAngle=" + start,
                        "openingAngle=" + opening))
                .geo();
        double east = (geo.longitude().doubleValue() + 121) * 87_832.5;
        double north = (geo.latitude().doubleValue() - 38) * 110_996.5;
        double[] sums = new double[4];
        for (int i = 0; i < 1000; i++) {
            for (int j = 0; j < 1000; j++) {
                double radius = inner + (outer - inner) * (i + 0.5) / 1000;
                double bearing = Math.toRadians(start + opening * (j + 0.5) / 1000);
                sums[0] += radius;
                sums[1] += radius * radius * Math.sin(bearing);
                sums[2] += radius * radius * Math.cos(bearing);
                sums[3] = Math.max(
                        sums[3], Math.hypot(radius * Math.sin(bearing) - east, radius * Math.cos(bearing) - north));
            }
        }

        assertThat(east).isCloseTo(sums[1] / sums[0], within(1.0));
        assertThat(north).isCloseTo(sums[2] / sums[0], within(1.0));
        assertThat(geo.uncertaintyMeters().doubleValue()).isCloseTo(sums[3], within(2.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "52 179.999 52.001 179.999 52.001 -179.997 52 -179.997 52 179.999;52.0005|-179.999",
                "38 -121 38.001 -121 38.002 -121 38 -121;38.001|-121",
                "38 -121 38.001 -121.001 38.001 -121 38 -121.00101 38 -121;38.0005|-121.000505",
                "38 -121 5 38.002 -121 5 38.001 -121.003 5 38 -121 5;38.001|-121.001",
                "38,-121 38.002,-121 38.001,-121.003;38.001|-121.001"
            })
    void aPolygonAcrossTheDateLineOrFlatOrCrossedOrMislabelledHasItsCentreWithin(String corners, String centre) {
        assertThat(position(polygon(corners))).startsWith(centre + "|");
    }

    @ParameterizedTest
    @CsvSource({
        "67.9,67,",
        "unknown,,",
        "' 90 %',90,",
        "100,,unreadable-value",
        "0.95,,unreadable-value",
        "high,,unreadable-value"
    })
    void aConfidenceIsRoundedDownAndNeverGuessed(String sent, String read, String finding) {
        AliRecord record = read(CIRCLE + "<con:confidence pdf=\"normal\">" + sent + "</con:confidence>");

        assertThat(record.get(Field.CONFIDENCE_PERCENT)).isEqualTo(read);
        assertThat(Read.codes(record)).isEqualTo(Stream.ofNullable(finding).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"38.5,-121.5", " 38.5 , -121.5 ", "\n+38.500\t-1.215E2\n", "38:30:00N 121:30:00W"})
    void aPositionIsReadHoweverItIsSpelled(String pos) {
        assertThat(position("<gml:location>" + circle(pos, " 12 ") + "</gml:location>"))
                .isEqualTo("38.5|-121.5|12|95");
    }

    @Test
    void aRadiusInFeetIsConvertedAndOneInAnotherUnitIsLeftOut() {
        assertThat(position(circle("38.5 -121.5", "100").replace("9001", "9002")))
                .isEqualTo("38.5|-121.5|30.5|95");
        assertThat(position(circle("38.5 -121.5", "100").replace("9001", "9036")))
                .isEqualTo("38.5|-121.5||");
        assertThat(Read.codes(read(circle("38.5 -121.5", "-1")))).containsExactly("unreadable-value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "38.581572 -121.4944;38,5 -121;comma",
                "38.581572 -121.4944;-121.5 38.5;latitude must come first",
                "38.581572 -121.4944;NaN 1;no number",
                "38.581572 -121.4944;38.5;must have a latitude",
                "EPSG::4326;OGC:1.3:CRS84;srsName",
                "EPSG::4326;EPSG::4267;srsName"
            })
    void aPositionThatCannotBeTrustedIsLeftOutAndTheAddressGoesOn(String sound, String faulty, String cause) {
        AliRecord record = read(CIRCLE.replace(sound, faulty) + ADDRESS);

        assertThat(Read.fields(record, Field.LATITUDE, Field.UNCERTAINTY_METERS, Field.STREET))
                .isEqualTo("||Juniper");
        assertThat(record.findings().get(0).message()).startsWith("line 5: ").contains(cause);
    }
}
