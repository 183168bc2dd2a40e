package io.aligateway.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.camel.AliConstants;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.json.AliJson;
import io.aligateway.model.Finding;
import io.aligateway.output.OutputFormats;
import io.aligateway.tree.Csv;
import io.aligateway.tree.Trees;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Makes the body and the headers that a sink's endpoint gets. */
final class Formatter {

    private static final List<String> ALL_PATHS =
            Stream.concat(Shape.DELIVERY_PATHS.stream(), Csv.COLUMNS.stream()).toList();
    private static final List<String> OTHER_KINDS_KEYS = List.of(
            "text",
            "code",
            "message",
            "offset",
            "record",
            "errorNumber",
            "sourceType",
            "role",
            "link",
            "file",
            "fileRecord",
            "status",
            "received",
            "applied",
            "rejected");

    private final Shape shape;
    private final Journal journal;
    private final FileTarget file;
    private final Map<String, Expression> fields = new LinkedHashMap<>();

    Formatter(Shape shape, Journal journal, FileTarget file, CamelContext camel) {
        this.shape = shape;
        this.journal = journal;
        this.file = file;
        shape.fields().forEach((name, path) -> fields.put(name, JsonPaths.compile(path, false, camel)));
    }

    /** Returns what the format had to cut or leave out. */
    List<Finding> format(Event event, Exchange exchange) throws IOException {
        Map<String, Object> tree = Trees.read(event.json());
        Redaction.apply(tree, shape.redact());
        List<Finding> findings = new ArrayList<>();
        Message message = exchange.getMessage();
        message.setHeader(AliConstants.ID, event.id());
        message.setHeader(AliConstants.KIND, event.kind());
        message.setHeader("Idempotency-Key", event.id());
        message.setHeader(Exchange.CONTENT_TYPE, mediaType());
        message.setHeader(Exchange.FILE_NAME, event.id().replace(':', '-') + extension());
        message.setBody(
                switch (shape.form()) {
                    case JSON -> line(fields.isEmpty() ? tree : mapped(tree, exchange));
                    case GEOJSON -> line(Trees.feature(tree));
                    case CSV ->
                        csv(fields.isEmpty() ? columns(tree) : mapped(tree, exchange), file.needsHeading(exchange));
                    case PARAMETERS -> parameters(fields.isEmpty() ? named(tree) : mapped(tree, exchange));
                    case RAW -> raw(event);
                    case MESSAGE ->
                        requireNonNull(shape.output()).write(AliJson.read(Trees.write(tree)), findings::add);
                });
        if (!findings.isEmpty()) {
            message.setHeader(AliConstants.FINDINGS, findings);
        }
        return findings;
    }

    private Map<String, @Nullable Object> mapped(Map<String, Object> tree, Exchange exchange) {
        exchange.getMessage().setBody(Trees.write(tree));
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        fields.forEach((name, path) -> values.put(name, path.evaluate(exchange, Object.class)));
        return values;
    }

    private static Map<String, @Nullable Object> columns(Map<String, Object> tree) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        ALL_PATHS.forEach(path -> values.put(path, Trees.at(tree, path)));
        return values;
    }

    /** Each value under its own name without its group, as {@code street}; the best fix's as {@code bestLatitude}. */
    private static Map<String, @Nullable Object> named(Map<String, Object> tree) {
        Map<String, @Nullable Object> values = new HashMap<>();
        OTHER_KINDS_KEYS.forEach(key -> values.put(key, null));
        columns(tree).forEach((path, value) -> {
            String name = path.substring(path.indexOf('.') + 1);
            values.put(
                    path.startsWith("bestFix.")
                            ? "best" + name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1)
                            : name,
                    value);
        });
        values.putAll(tree);
        values.put("json", Trees.write(tree));
        return values;
    }

    /** An absent value is NULL, and a list or an object its JSON. */
    private static Map<String, @Nullable Object> parameters(Map<String, @Nullable Object> values) {
        values.replaceAll(
                (name, value) -> value instanceof Map<?, ?> || value instanceof List<?> ? Trees.write(value) : value);
        return values;
    }

    private static byte[] csv(Map<String, @Nullable Object> values, boolean withHeading) {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        rows.writeBytes(withHeading ? Csv.row(values.keySet()) : new byte[0]);
        rows.writeBytes(Csv.row(values.values()));
        return rows.toByteArray();
    }

    private byte[] raw(Event event) {
        Long frame = event.frameSeq();
        return (frame != null
                        ? journal.frame(frame).map(stored -> stored.frame().bytes())
                        : journal.errors().behind(event).map(ErrorEntry::raw))
                .orElseThrow(() -> new IllegalArgumentException("its raw bytes are no longer in the journal"));
    }

    private static byte[] line(Object tree) {
        return (Trees.write(tree) + "\n").getBytes(UTF_8);
    }

    private String mediaType() {
        return switch (shape.form()) {
            case JSON, PARAMETERS -> "application/json";
            case GEOJSON -> "application/geo+json";
            case CSV -> "text/csv; charset=utf-8";
            case RAW -> OutputFormats.FRAMES;
            case MESSAGE -> requireNonNull(shape.output()).mediaType();
        };
    }

    private String extension() {
        return switch (shape.form()) {
            case JSON, GEOJSON, CSV -> "." + shape.form().name().toLowerCase(Locale.ROOT);
            default -> mediaType().endsWith("xml") ? ".xml" : ".dat";
        };
    }
}
