package io.aligateway.sink;

import io.aligateway.backlog.Batches;
import io.aligateway.camel.AliConstants;
import io.aligateway.destination.Destination;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.journal.Journal;
import io.aligateway.json.AliJson;
import io.aligateway.kafka.RecordHeaders;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.ng911.eido.Eido;
import io.aligateway.tree.Csv;
import io.aligateway.tree.Trees;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Makes what a sink's data format gets of an event, and the headers that every destination gets. */
final class Formatter {

    private static final List<String> ALL_PATHS = Stream.of(
                    Shape.DELIVERY_PATHS.stream(),
                    Csv.COLUMNS.stream(),
                    Csv.WITHOUT_COLUMN.stream().map(Field::path))
            .flatMap(paths -> paths)
            .toList();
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
            "rejected",
            "sha256",
            "cycleCounter",
            "finishedAt",
            "functions",
            "codes",
            "warnings",
            "kind",
            "source",
            "replayed",
            "address",
            "geo",
            "wireless",
            "agencies",
            "extra",
            "findings",
            "bestFix");

    private final Shape shape;
    private final Journal journal;
    private final Destination destination;
    private final Map<String, Expression> fields = new LinkedHashMap<>();

    Formatter(Shape shape, Journal journal, Destination destination, CamelContext camel) {
        this.shape = shape;
        this.journal = journal;
        this.destination = destination;
        shape.fields().forEach((name, path) -> fields.put(name, JsonPaths.compile(path, camel)));
    }

    /** The names of the parameters that a {@code sql:} endpoint gets with every event. */
    static Set<String> parameterNames(Shape shape) {
        return shape.fields().isEmpty()
                ? named(Map.of()).keySet()
                : shape.fields().keySet();
    }

    void pick(Event event, Exchange exchange) {
        Format format = shape.format();
        Message message = exchange.getMessage();
        message.setHeader(AliConstants.ID, event.id());
        message.setHeader(AliConstants.KIND, event.kind());
        message.setHeader(RecordHeaders.ID, event.id());
        message.setHeader(Exchange.CONTENT_TYPE, format.mediaType());
        message.setHeader(Exchange.FILE_NAME, event.id().replace(':', '-') + format.extension());
        message.setBody(body(event, exchange));
        if (format.form() == Format.Form.CSV) {
            message.setHeader(AliConstants.CSV_HEADING, destination.needsHeading(exchange));
        } else if (format.form() == Format.Form.RAW) {
            message.setHeader(AliConstants.RAW, raw(event));
        }
    }

    private Object body(Event event, Exchange exchange) {
        Format.Form form = shape.format().form();
        if (form == Format.Form.MESSAGE && shape.redact().isEmpty()) {
            return AliJson.read(event.json());
        }
        Map<String, Object> tree = Trees.read(event.json());
        Redaction.apply(tree, shape.redact());
        return switch (form) {
            case JSON -> fields.isEmpty() ? tree : mapped(tree, exchange);
            case GEOJSON, RAW, EVENT -> tree;
            case CALL -> withEarlierScreens(tree, event);
            case CSV -> fields.isEmpty() ? columns(tree) : mapped(tree, exchange);
            case PARAMETERS -> parameters(fields.isEmpty() ? named(tree) : mapped(tree, exchange));
            case MESSAGE -> AliJson.read(Trees.write(tree));
        };
    }

    /** Takes off what was meant for the data format, and returns what that had to cut or leave out. */
    List<Finding> finish(Message message) {
        message.removeHeader(AliConstants.CSV_HEADING);
        message.removeHeader(AliConstants.RAW);

        return Batches.findings(message);
    }

    private Map<String, Object> withEarlierScreens(Map<String, Object> tree, Event event) {
        if (tree.get("callId") instanceof String call
                && !call.equals(event.id())
                && tree.get("sequence") instanceof Number sequence) {
            List<Map<String, Object>> screens = journal.views().earlierScreens(call, sequence.intValue()).stream()
                    .map(earlier -> Trees.read(earlier.json()))
                    .toList();
            screens.forEach(screen -> Redaction.apply(screen, shape.redact()));
            tree.put(Eido.EARLIER_SCREENS, screens);
        }
        return tree;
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

    private byte[] raw(Event event) {
        Long frame = event.frameSeq();
        return (frame != null
                        ? journal.frame(frame).map(stored -> stored.frame().bytes())
                        : journal.errors().behind(event).map(ErrorEntry::raw))
                .orElseThrow(() -> new IllegalArgumentException("its raw bytes are no longer in the journal"));
    }
}
