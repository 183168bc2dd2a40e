package io.aligateway.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.json.Delivery;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** RFC 7946. One message is a Feature, and a stream a FeatureCollection. The properties are the message's JSON. */
final class GeoJson implements OutputFormat {

    @Override
    public String mediaType() {
        return "application/geo+json";
    }

    @Override
    public Set<Kind> kinds() {
        return OutputFormats.RECORDS;
    }

    @Override
    public byte[] write(AliMessage message, Consumer<Finding> findings) {
        return feature(message, Map.of());
    }

    private static byte[] feature(AliMessage message, Map<String, Object> delivery) {
        return (Trees.write(Trees.feature(Delivery.tree(message, delivery))) + "\n").getBytes(UTF_8);
    }

    @Override
    public MessageWriter open(OutputStream out) throws IOException {
        out.write("{\"type\":\"FeatureCollection\",\"features\":[\n".getBytes(UTF_8));
        return new TreeWriter() {
            private boolean first = true;

            @Override
            public void write(AliMessage message, Map<String, Object> delivery, Consumer<Finding> findings)
                    throws IOException {
                out.write(first ? new byte[0] : new byte[] {','});
                out.write(feature(message, delivery));
                first = false;
            }

            @Override
            public void finish() throws IOException {
                out.write("]}\n".getBytes(UTF_8));
            }
        };
    }
}
