package io.aligateway.camel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.json.AliJson;
import io.aligateway.json.Delivery;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import io.aligateway.output.MessageWriter;
import io.aligateway.output.OutputFormat;
import io.aligateway.output.OutputFormats;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** An {@link OutputFormat} as a data format. In a stream of messages, those of a kind that it has no form for are passed over. */
abstract class OutputDataFormat extends ServiceSupport implements DataFormat, DataFormatName {

    private final String name;
    private volatile OutputFormat format;

    OutputDataFormat(String name) {
        this(name, OutputFormats.resolve(name, Path.of("")));
    }

    OutputDataFormat(String name, OutputFormat format) {
        this.name = name;
        this.format = format;
    }

    @Override
    public String getDataFormatName() {
        return "ali-" + name;
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
        if (body instanceof Map<?, ?> values) {
            Map<String, @Nullable Object> named = new LinkedHashMap<>();
            values.forEach((name, value) -> named.put(String.valueOf(name), asTree(value)));
            marshalValues(exchange, named, out);
            return;
        }
        if (Bodies.isOne(body)) {
            Bodies.writeEach(exchange, body, (message, findings) -> {
                requireForm(message);
                out.write(format.write(message, findings));
            });
            return;
        }
        MessageWriter document = format.open(out);
        Bodies.writeEach(exchange, body, (message, findings) -> {
            if (format.kinds().contains(message.kind())) {
                document.write(message, findings);
            }
        });
        document.finish();
    }

    final void use(OutputFormat other) {
        format = other;
    }

    private void requireForm(AliMessage message) {
        if (!format.kinds().contains(message.kind())) {
            throw new IllegalArgumentException(
                    "a message of kind " + message.kind().key() + " has no form in " + name);
        }
    }

    /** Writes a message that is given as its JSON tree. The gateway's keys in it, and those in {@code more}, are for the format's own use. */
    final void marshalDelivery(
            Exchange exchange, Map<String, @Nullable Object> values, Map<String, Object> more, OutputStream out)
            throws IOException {
        Delivery.Parsed parsed = Delivery.read(Trees.write(values));
        requireForm(parsed.message());
        Map<String, Object> keys = new LinkedHashMap<>(parsed.keys());
        keys.putAll(more);
        List<Finding> findings = new ArrayList<>();
        MessageWriter writer = format.open(out);
        writer.write(parsed.message(), keys, findings::add);
        writer.finish();
        findings.removeIf(finding -> keys.containsKey(finding.field()));
        Headers.setFindings(exchange.getMessage(), findings);
    }

    /** A message within a map is written as its JSON. */
    private static @Nullable Object asTree(@Nullable Object value) {
        if (value instanceof AliMessage message) {
            return Trees.read(AliJson.write(message));
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> trees = new LinkedHashMap<>();
            map.forEach((name, inner) -> trees.put(name, asTree(inner)));
            return trees;
        }
        return value instanceof List<?> list
                ? list.stream().<@Nullable Object>map(OutputDataFormat::asTree).toList()
                : value;
    }

    /** Writes values by name, such as a message's JSON with keys added or left out. */
    void marshalValues(Exchange exchange, Map<String, @Nullable Object> values, OutputStream out) throws IOException {
        throw new IllegalArgumentException(getDataFormatName() + " takes messages, and no map");
    }

    static void writeLine(Object tree, OutputStream out) throws IOException {
        out.write((Trees.write(tree) + "\n").getBytes(UTF_8));
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        throw new UnsupportedOperationException(getDataFormatName() + " can only marshal");
    }
}
