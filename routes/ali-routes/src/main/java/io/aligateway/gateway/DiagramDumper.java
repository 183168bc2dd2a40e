package io.aligateway.gateway;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.NamedNode;
import org.apache.camel.xml.LwModelToXMLDumper;

/**
 * Writes routes as the XML that Hawtio draws. Hawtio labels a step with its {@code id} if that is marked as {@code customId},
 * shows 19 characters of it, and finds its counters by {@code _cid}. So a step's description becomes its label, and so does
 * the short form of an endpoint that is too long. Hawtio draws no box for a data format, so ours are written as the
 * {@code dataformat:} endpoints that do the same.
 */
final class DiagramDumper extends LwModelToXMLDumper {
    private static final int LABEL = 19;
    private static final Pattern STEP = Pattern.compile("<(?!routes?\\b)(\\w+)((?: [\\w:]+=\"[^\"]*\")+)");
    private static final Pattern DATA_FORMAT =
            Pattern.compile("<((?:un)?marshal) (id=\"[^\"]*\" description=\"\\w+ ([\\w-]+)\")/>");
    private static final Pattern PORT = Pattern.compile(":\\d+$");

    @Override
    public String dumpModelAsXml(
            CamelContext context,
            NamedNode definition,
            boolean resolvePlaceholders,
            boolean generatedIds,
            boolean sourceLocation)
            throws Exception {
        String xml = super.dumpModelAsXml(context, definition, resolvePlaceholders, generatedIds, sourceLocation);
        return STEP.matcher(DATA_FORMAT.matcher(xml).replaceAll("<to $2 uri=\"dataformat:$3:$1\"/>"))
                .replaceAll(step -> Matcher.quoteReplacement(
                        "<" + step.group(1) + labelled(context, step.group(1), step.group(2))));
    }

    private static String labelled(CamelContext context, String element, String attributes) {
        Optional<String> id = attribute(attributes, "id");
        Optional<String> label = attribute(attributes, "description")
                .or(() -> attribute(attributes, "uri").flatMap(uri -> shortened(context, element, uri)));
        return id.isEmpty() || label.isEmpty()
                ? attributes
                : attributes.replace(
                        " id=\"" + id.get() + "\"",
                        " id=\"" + label.get() + "\" customId=\"true\" _cid=\"" + id.get() + "\"");
    }

    /** Empty if Hawtio's own label will do. Only a scheme and a port are taken from a URI that was hidden for its secret. */
    private static Optional<String> shortened(CamelContext context, String element, String uri) {
        String verb = element.equals("from") ? "From " : "To ";
        boolean hidden = uri.startsWith("ref:");
        String base = (hidden
                                && context.getRegistry().lookupByName(uri.substring("ref:".length()))
                                        instanceof Endpoint named
                        ? named.getEndpointUri()
                        : uri)
                .split("\\?", 2)[0];
        if (!hidden && (verb + base).length() <= LABEL) {
            return Optional.empty();
        }
        String scheme = base.split(":", 2)[0];
        Matcher port = PORT.matcher(base);
        if (port.find()) {
            return Optional.of(verb + scheme + port.group());
        }
        return hidden || base.contains("/") || base.contains(" ") ? Optional.of(verb + scheme) : Optional.empty();
    }

    private static Optional<String> attribute(String attributes, String name) {
        Matcher value = Pattern.compile(" " + name + "=\"([^\"]*)\"").matcher(attributes);
        return value.find() ? Optional.of(value.group(1)) : Optional.empty();
    }
}
