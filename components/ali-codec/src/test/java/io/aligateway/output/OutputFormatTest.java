package io.aligateway.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.nena.NenaReader;
import io.aligateway.screen.SpillDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

class OutputFormatTest {

    private static final String GEOPRIV = "urn:ietf:params:xml:ns:pidf:geopriv10";
    private static final String GML = "http://www.opengis.net/gml";
    private static final String SHAPES = "http://www.opengis.net/pidflo/1.0";
    private static final String CONFIDENCE = "urn:ietf:params:xml:ns:geopriv:conf";

    private final List<Finding> findings = new ArrayList<>();

    @Test
    void aWirelineAddressIsCivicInOrderSpelledOutAndStaysText() throws Exception {
        AliRecord record = nena(NenaFiles.record("I", 1)
                        .at(22, "1/2")
                        .at(92, "NE")
                        .at(128, "<Apt \"4\" & 5>")
                        .at(267, "85201")
                        .text())
                .toBuilder()
                .set(Field.COMMUNITY, "ME\u0001SA")
                .build();

        Document xml = pidf(record);

        assertThat(children(xml, GEOPRIV + ":civicAddr", "civicAddress"))
                .containsExactly(
                        "country=US",
                        "A1=AZ",
                        "A3=ME SA",
                        "PRD=West",
                        "RD=JUNIPER",
                        "STS=Avenue",
                        "POD=Northeast",
                        "HNO=215",
                        "HNS=1/2",
                        "LOC=<Apt \"4\" & 5>",
                        "PC=85201");
        assertThat(children(xml, GEOPRIV, "geopriv"))
                .map(child -> child.replaceFirst("(location-info)=.*", "$1"))
                .containsExactly("location-info", "usage-rules=", "method=Manual");
        assertThat(xml.getDocumentElement().getAttribute("entity")).isEqualTo("tel:+14805550001");
    }

    @ParameterizedTest
    @CsvSource({
        "DATE AVE,RD=DATE|STS=Avenue",
        "Main St NW,RD=Main|STS=Street|POD=Northwest",
        "E ST,RD=E|STS=Street",
        "AVENUE N,RD=AVENUE N",
        "BROADWAY,RD=BROADWAY"
    })
    void aScreensStreetIsTakenApart(String street, String elements) throws Exception {
        assertThat(children(
                        pidf(AliRecord.builder(Kind.ALI)
                                .set(Field.STREET, street)
                                .build()),
                        GEOPRIV + ":civicAddr",
                        "civicAddress"))
                .containsExactly(("country=US|" + elements).split("\\|"));
    }

    @Test
    void aPhase2FixIsACircleWithNoMethodNoTowerAndNoElevation() throws Exception {
        Document xml = pidf(screen(Screens.OREGON));

        assertThat(children(xml, SHAPES, "Circle")).containsExactly("pos=44.058173 -121.31531", "radius=48");
        assertThat(xml.getElementsByTagNameNS(SHAPES, "Circle")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("srsName")
                        .getNodeValue())
                .isEqualTo("urn:ogc:def:crs:EPSG::4326");
        assertThat(xml.getElementsByTagNameNS(SHAPES, "radius")
                        .item(0)
                        .getAttributes()
                        .getNamedItem("uom")
                        .getNodeValue())
                .isEqualTo("urn:ogc:def:uom:EPSG::9001");
        assertThat(texts(xml, CONFIDENCE, "confidence")).containsExactly("68");
        assertThat(texts(xml, "*", "method")).isEmpty();
        assertThat(texts(xml, "*", "civicAddress")).isEmpty();
        assertThat(Values.findings(findings))
                .containsExactly("value-has-no-place geo.elevation", "value-has-no-place address.street");
    }

    @Test
    void aPhase1PositionAndItsTowerAreSeparateLocationsAndConfidence100IsUnknown() throws Exception {
        Document xml = pidf(screen(Screens.CALIFORNIA.replace("PERCENT 90 ", "PERCENT 100")));

        assertThat(texts(xml, GEOPRIV, "method")).containsExactly("Cell", "Cell");
        assertThat(texts(xml, CONFIDENCE, "confidence")).containsExactly("unknown");
        assertThat(texts(xml, "*", "A1")).containsExactly("CA");
    }

    @Test
    void withoutAnUncertaintyThePositionIsAPointAndArizonasSectorIsNoPartOfTheStreet() throws Exception {
        Document xml = pidf(screen(Screens.CENTURYLINK.replace("WPH2", "WPH1").replace("     26", "      0")));

        assertThat(children(xml, GML, "Point")).containsExactly("pos=32.43674 -111.22538");
        assertThat(texts(xml, CONFIDENCE, "confidence")).isEmpty();
        assertThat(children(xml, "*", "civicAddress"))
                .contains("RD=Saguaro Foothills", "STS=Boulevard")
                .noneMatch(child -> child.startsWith("POD"));
    }

    @Test
    void aRecordWithNoLocationHasNoPidfLo() {
        assertThatThrownBy(() -> pidf(AliRecord.builder(Kind.ALI).build()))
                .hasMessageContaining("neither an address nor a position");
    }

    @Test
    void geoJsonHasTheLongitudeFirstAndANullGeometryWithoutAPosition() throws IOException {
        assertThat(write("geojson", screen(Screens.OREGON)))
                .startsWith(
                        "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[-121.31531,44.058173]},\"properties\":{\"kind\":\"ali\"");
        assertThat(write("geojson", nena(NenaFiles.insert(1)))).contains("\"geometry\":null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1 CAB", "-2+3", "@SUM(A1)"})
    void aCsvCellNeverStartsAFormulaButANegativeCoordinateStaysANumber(String name) throws IOException {
        AliRecord record = screen(Screens.OREGON).toBuilder()
                .set(Field.CUSTOMER_NAME, name)
                .set(Field.COMMENTS, "a, \"b\"\nc")
                .build();

        NamedCsvRecord row = CsvReader.builder()
                .ofNamedCsvRecord(write("csv", record))
                .iterator()
                .next();

        assertThat(Stream.of("customerName", "geo.longitude", "comments", "address.zip", "extra")
                        .map(row::getField))
                .containsExactly("'" + name, "-121.31531", "a, \"b\"\nc", "", "{\"psapRepairNumber\":\"017\"}");
    }

    private static AliRecord screen(String frame) {
        return (AliRecord) SpillDecoder.anyBuiltIn().decode(Frame.sound(Screens.bytes(frame), 0));
    }

    private static AliRecord nena(String record) throws IOException {
        return (AliRecord) new NenaReader(new ByteArrayInputStream(Screens.bytes(record))).next();
    }

    private String write(String format, AliRecord record) throws IOException {
        return new String(OutputFormats.resolve(format, Path.of("")).write(record, findings::add), UTF_8);
    }

    private Document pidf(AliRecord record) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(write("pidf-lo", record).getBytes(UTF_8)));
    }

    private static List<String> texts(Document xml, String namespace, String name) {
        return nodes(xml.getElementsByTagNameNS(namespace, name))
                .map(Node::getTextContent)
                .toList();
    }

    private static List<String> children(Document xml, String namespace, String name) {
        return nodes(xml.getElementsByTagNameNS(namespace, name).item(0).getChildNodes())
                .map(child -> child.getLocalName() + "=" + child.getTextContent())
                .toList();
    }

    private static Stream<Node> nodes(NodeList list) {
        return IntStream.range(0, list.getLength()).mapToObj(list::item);
    }
}
