package io.aligateway.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Geo;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** A record's location as a PIDF-LO document (RFC 4119, 5139, 5491, 7459), on one line. Each location has a tuple of its own. */
final class PidfLo {

    private static final Map<String, String> NAMESPACES = new TreeMap<>(Map.of(
            "gp",
            "urn:ietf:params:xml:ns:pidf:geopriv10",
            "ca",
            "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr",
            "gml",
            "http://www.opengis.net/gml",
            "gs",
            "http://www.opengis.net/pidflo/1.0",
            "con",
            "urn:ietf:params:xml:ns:geopriv:conf"));
    private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\uFFFE\uFFFF]");

    private interface Location {
        void write() throws XMLStreamException;
    }

    private final AliRecord record;
    private final Consumer<Finding> findings;
    private final XMLStreamWriter xml;

    private PidfLo(AliRecord record, Consumer<Finding> findings, XMLStreamWriter xml) {
        this.record = record;
        this.findings = findings;
        this.xml = xml;
    }

    static byte[] write(AliRecord record, Consumer<Finding> findings) {
        StringWriter text = new StringWriter();
        try {
            new PidfLo(record, findings, XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to memory cannot fail", e);
        }
        return (text + "\n").getBytes(UTF_8);
    }

    private void document() throws XMLStreamException {
        Geo geo = record.geo();
        boolean positioned = Meaning.isPlausible(geo);
        if (!positioned && geo.latitude() != null && geo.longitude() != null) {
            leftOut(Field.LATITUDE, "the position cannot be right, and PIDF-LO has no way to say so");
        }
        Map<String, String> civic = Civic.elements(record);
        if (!positioned && civic.isEmpty()) {
            throw new IllegalArgumentException(
                    "the record has neither an address nor a position, so it has no PIDF-LO");
        }
        if (geo.elevation() != null) {
            leftOut(Field.ELEVATION, "ALI's elevation is above sea level and PIDF-LO's above the ellipsoid");
        }

        String number = record.callbackNumber() != null ? record.callbackNumber() : record.number();
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeStartElement("presence");
        xml.writeDefaultNamespace("urn:ietf:params:xml:ns:pidf");
        for (Map.Entry<String, String> namespace : NAMESPACES.entrySet()) {
            xml.writeNamespace(namespace.getKey(), namespace.getValue());
        }
        xml.writeAttribute("entity", number == null ? "pres:anonymous@anonymous.invalid" : "tel:+1" + number);
        locations(geo, positioned, civic);
        xml.writeEndDocument();
        xml.close();
    }

    /** The first is the one to route by (RFC 5491, rule 8). */
    private void locations(Geo geo, boolean positioned, Map<String, String> civic) throws XMLStreamException {
        boolean callers = positioned && Meaning.CALLER.equals(geo.source());
        boolean towersAddress = TowerAddress.isOne(record);
        String method = record.service().equals("wireline") ? "Manual" : towersAddress ? "Cell" : null;
        if (positioned && record.isWireless()) {
            tuple("position", Meaning.CELL_SITE.equals(geo.source()) ? "Cell" : null, () -> shape(geo));
        }
        if (callers && towersAddress && !civic.isEmpty()) {
            leftOut(Field.STREET, "the address is the tower's, and must not pass for the caller's");
        } else if (!civic.isEmpty()) {
            tuple("address", method, () -> address(civic));
        }
        if (positioned && !record.isWireless()) {
            tuple("position", Meaning.CELL_SITE.equals(geo.source()) ? "Cell" : method, () -> shape(geo));
        }
    }

    private void tuple(String id, @Nullable String method, Location location) throws XMLStreamException {
        xml.writeStartElement("tuple");
        xml.writeAttribute("id", id);
        xml.writeStartElement("status");
        start("gp", "geopriv");
        start("gp", "location-info");
        location.write();
        xml.writeEndElement();
        element("gp", "usage-rules", "");
        if (method != null) {
            element("gp", "method", method);
        }
        xml.writeEndElement();
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private void address(Map<String, String> civic) throws XMLStreamException {
        start("ca", "civicAddress");
        for (Map.Entry<String, String> part : civic.entrySet()) {
            element("ca", part.getKey(), NOT_IN_XML.matcher(part.getValue()).replaceAll(" "));
        }
        xml.writeEndElement();
    }

    private void shape(Geo geo) throws XMLStreamException {
        BigDecimal radius = requireNonNullElse(geo.uncertaintyMeters(), BigDecimal.ZERO);
        boolean circle = radius.signum() > 0;
        start(circle ? "gs" : "gml", circle ? "Circle" : "Point");
        xml.writeAttribute("srsName", "urn:ogc:def:crs:EPSG::4326");
        element("gml", "pos", record.get(Field.LATITUDE) + " " + record.get(Field.LONGITUDE));
        if (circle) {
            start("gs", "radius");
            xml.writeAttribute("uom", "urn:ogc:def:uom:EPSG::9001");
            xml.writeCharacters(radius.toPlainString());
            xml.writeEndElement();
        }
        xml.writeEndElement();
        BigDecimal confidence = requireNonNullElse(geo.confidencePercent(), BigDecimal.ZERO);
        boolean known = circle && confidence.signum() > 0 && confidence.doubleValue() < 100;
        if (circle) {
            element("con", "confidence", known ? confidence.toPlainString() : "unknown");
        }
        if (!known && geo.confidencePercent() != null) {
            leftOut(
                    Field.CONFIDENCE_PERCENT,
                    "PIDF-LO has a confidence only with a circle, and strictly between 0 and 100");
        }
    }

    private void element(String prefix, String name, String text) throws XMLStreamException {
        start(prefix, name);
        xml.writeCharacters(text);
        xml.writeEndElement();
    }

    private void start(String prefix, String name) throws XMLStreamException {
        xml.writeStartElement(prefix, name, requireNonNull(NAMESPACES.get(prefix)));
    }

    private void leftOut(Field field, String reason) {
        findings.accept(Finding.warning("value-has-no-place", field.path(), reason + ", so it is left out"));
    }
}
