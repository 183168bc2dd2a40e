package io.aligateway.camel;

import io.aligateway.tree.Csv;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.jspecify.annotations.Nullable;

/** Records to CSV, with a header row. */
@Dataformat("ali-csv")
public class AliCsvDataFormat extends OutputDataFormat {

    public AliCsvDataFormat() {
        super("csv");
    }

    @Override
    void marshalValues(Exchange exchange, Map<String, @Nullable Object> values, OutputStream out) throws IOException {
        if (exchange.getMessage().getHeader(AliConstants.CSV_HEADING, true, Boolean.class)) {
            out.write(Csv.row(values.keySet()));
        }
        out.write(Csv.row(values.values()));
    }
}
