package io.aligateway.ng911.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An element of a document that has been read. Senders get namespaces wrong, so elements are found by their local names. */
public final class Element {

    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

    private final String namespace;
    private final String name;
    private final int line;
    final Map<String, String> attributes = new HashMap<>();
    final List<Element> children = new ArrayList<>();
    final StringBuilder text = new StringBuilder();

    Element(String namespace, String name, int line) {
        this.namespace = namespace;
        this.name = name;
        this.line = line;
    }

    public String namespace() {
        return namespace;
    }

    public String name() {
        return name;
    }

    /** Where its start tag ends in its document, counted from 1. */
    public int line() {
        return line;
    }

    /** Its own text, trimmed, with one space for each run of white space. */
    public String text() {
        return SPACE.matcher(text).replaceAll(" ").strip();
    }

    /** Empty if it has none of this name. */
    public String attribute(String key) {
        return attributes.getOrDefault(key, "").strip();
    }

    public Stream<Element> children() {
        return children.stream();
    }

    public Stream<Element> children(String wanted) {
        return children().filter(child -> child.name.equals(wanted));
    }

    public Optional<Element> child(String wanted) {
        return children(wanted).findFirst();
    }

    /** The text of the first child of this name, unless it is empty. */
    public Optional<String> textOf(String wanted) {
        return child(wanted).map(Element::text).filter(content -> !content.isEmpty());
    }

    /** All that it holds at any depth, in the document's order. */
    public Stream<Element> descendants() {
        return children().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }

    public Stream<Element> descendants(String wanted) {
        return descendants().filter(element -> element.name.equals(wanted));
    }
}
