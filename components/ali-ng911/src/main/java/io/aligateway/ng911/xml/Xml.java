package io.aligateway.ng911.xml;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.text.Encoding;
import io.aligateway.text.Text;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses one document. It takes no DOCTYPE, fetches nothing, and limits size and depth. Thread-safe. */
public final class Xml {

    /** The longest document. */
    public static final int MAX_BYTES = 256 * 1024;

    private static final int MAX_DEPTH = 40;
    private static final int HEAD_BYTES = 1024;
    private static final String NO_DOCTYPE = "a DOCTYPE is not allowed";

    /** What editors and terminals leave around a document. */
    static final String PADDING = " \t\r\n\0\u001A\uFEFF";

    private static final Pattern START = Pattern.compile(
            "[\\s\\x00]*<(\\?xml|!--|!DOCTYPE|([\\w.-]+:)?(presence|locationResponse)[\\s/>]|[\\w:.-]+\\s[^>]*xmlns)");
    private static final XMLInputFactory FACTORY = XMLInputFactory.newDefaultFactory();

    static {
        FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    private Xml() {}

    /** Whether these first bytes are those of XML. */
    public static boolean recognises(byte[] bytes) {
        byte[] head = Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES));
        int at = Encoding.markLength(head);
        while (at < head.length && PADDING.indexOf(head[at]) >= 0) {
            at++;
        }
        return at < head.length
                && head[at] == '<'
                && START.matcher(Encoding.decode(head)).lookingAt();
    }

    /**
     * The root. The bytes say what their encoding is: a declaration is often left as it was when a file is saved.
     *
     * @param firstLine the line of its file on which the document starts
     * @throws IllegalArgumentException with the line and the cause, and none of the document's text
     */
    public static Element parse(byte[] bytes, long firstLine) {
        if (bytes.length > MAX_BYTES) {
            throw fault(firstLine, "the document is longer than the limit of " + MAX_BYTES / 1024 + " KiB");
        }
        if (Encoding.of(bytes) == Encoding.BYTES && Text.isMixed(bytes)) {
            throw fault(firstLine, "the document mixes UTF-8 with another encoding; save it as UTF-8");
        }
        String text = Encoding.decode(bytes).replace('\u0085', '\n');
        int from = 0;
        int until = text.length();
        while (from < until && PADDING.indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        while (from < until && PADDING.indexOf(text.charAt(until - 1)) >= 0) {
            until--;
        }
        long before = firstLine
                - 1
                + text.substring(0, from).chars().filter(c -> c == '\n').count();
        try {
            return read(FACTORY.createXMLStreamReader(new StringReader(text.substring(from, until))), before);
        } catch (XMLStreamException e) {
            throw fault(
                    before
                            + (e.getLocation() == null
                                    ? 1
                                    : Math.max(e.getLocation().getLineNumber(), 1)),
                    "not well-formed XML: " + cause(e));
        } catch (MissingResourceException e) {
            // The JDK has no words for a stray character within a DOCTYPE.
            throw fault(before + 1, NO_DOCTYPE);
        }
    }

    private static Element read(XMLStreamReader xml, long linesBefore) throws XMLStreamException {
        Element document = new Element("", "", 0);
        Deque<Element> open = new ArrayDeque<>(List.of(document));
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.DTD ->
                    throw fault(linesBefore + xml.getLocation().getLineNumber(), NO_DOCTYPE);
                case XMLStreamConstants.START_ELEMENT -> {
                    Element element =
                            element(xml, (int) linesBefore + xml.getLocation().getLineNumber());
                    if (open.size() > MAX_DEPTH) {
                        throw fault(element.line(), "elements are nested deeper than the limit of " + MAX_DEPTH);
                    }
                    open.getLast().children.add(element);
                    open.add(element);
                }
                case XMLStreamConstants.END_ELEMENT -> open.removeLast();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.getLast().text.append(xml.getText());
                default -> {}
            }
        }
        return document.children.get(0);
    }

    private static Element element(XMLStreamReader xml, int line) {
        Element element =
                new Element(requireNonNullElse(xml.getNamespaceURI(), "").strip(), xml.getLocalName(), line);
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            element.attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        return element;
    }

    /** The parser quotes names only, except for what follows an ampersand, which may be a caller's. */
    private static String cause(XMLStreamException failure) {
        String words = String.valueOf(failure.getMessage())
                .replaceFirst("(?s).*?Message: ", "")
                .replaceFirst("\\.$", "");
        if (words.contains("PrefixUnbound")) {
            return "the prefix '" + words.replaceFirst(".*ElementPrefixUnbound\\?([^&]*).*|.*&([^&]*)", "$1$2")
                    + "' has no xmlns declaration";
        }
        if (words.contains("[xX][mM][lL]") || words.contains("following the root element")) {
            return "more follows the document, or stands before its declaration; a message holds one document";
        }
        if (words.contains("same entity") || words.startsWith("Premature")) {
            return "it ends too early, and may be cut off";
        }
        return words.contains("entity") ? "an ampersand must be written as &amp;" : words;
    }

    private static IllegalArgumentException fault(long line, String cause) {
        return new IllegalArgumentException(String.format(Locale.ROOT, "line %,d: %s", line, cause));
    }
}
