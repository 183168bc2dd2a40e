package io.aligateway.camel;

import io.aligateway.json.JsonReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.jspecify.annotations.Nullable;

/** Messages to JSON lines. Unmarshalling gives an iterator, for a splitter. */
@Dataformat("ali-json")
public class AliJsonDataFormat extends OutputDataFormat {

    public AliJsonDataFormat() {
        super("json");
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        return new MessageIterator(new JsonReader(in), exchange);
    }

    @Override
    void marshalValues(Exchange exchange, Map<String, @Nullable Object> values, OutputStream out) throws IOException {
        writeLine(values, out);
    }
}
