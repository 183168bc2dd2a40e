package io.aligateway.pidf;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** An XML element to be written. Names are given with their prefixes, and namespaces as attributes. Text stays text. */
public final class Markup {

    private static final XMLOutputFactory FACTORY = XMLOutputFactory.newDefaultFactory();
    private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cc}\\p{Cs}\uFFFE\uFFFF]");

    private final String name;
    private final String text;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Markup> children = new ArrayList<>();

    public Markup(String name) {
        this(name, "");
    }

    public Markup(String name, String text) {
        this.name = name;
        this.text = text;
    }

    public String name() {
        return name;
    }

    public Markup attribute(String key, String value) {
        attributes.put(key, value);
        return this;
    }

    /** Null adds nothing. */
    public Markup add(@Nullable Markup child) {
        if (child != null) {
            children.add(child);
        }
        return this;
    }

    /** Adds a child with this text, unless that is null. */
    public Markup add(String child, @Nullable String content) {
        return add(content == null ? null : new Markup(child, content));
    }

    public Markup addAll(List<Markup> more) {
        children.addAll(more);
        return this;
    }

    /** The document of which it is the root, on one line. */
    public String document() {
        StringWriter out = new StringWriter();
        try {
            XMLStreamWriter xml = FACTORY.createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            writeTo(xml);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to memory cannot fail", e);
        }
        return out.toString();
    }

    private void writeTo(XMLStreamWriter xml) throws XMLStreamException {
        xml.writeStartElement(name);
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            xml.writeAttribute(attribute.getKey(), printable(attribute.getValue()));
        }
        xml.writeCharacters(printable(text));
        for (Markup child : children) {
            child.writeTo(xml);
        }
        xml.writeEndElement();
    }

    private static String printable(String value) {
        return value.chars().allMatch(c -> c >= ' ' && c <= '~')
                ? value
                : NOT_IN_XML.matcher(value).replaceAll(" ");
    }
}
