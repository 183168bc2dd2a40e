package io.aligateway.camel;

import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.ng911.PidfLoReader;
import io.aligateway.output.OutputFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.spi.annotations.Dataformat;
import org.jspecify.annotations.Nullable;

/** A record's location to a PIDF-LO document, for NG9-1-1, and one such document to a record. */
@Dataformat("ali-pidf-lo")
public class AliPidfLoDataFormat extends OutputDataFormat {

    public AliPidfLoDataFormat() {
        super("pidf-lo");
    }

    /** Marshals with a writer that is set up already, such as one that adds Additional Data. */
    public AliPidfLoDataFormat(OutputFormat writer) {
        super("pidf-lo", writer);
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        try (MessageReader reader = new PidfLoReader(in)) {
            AliMessage message = reader.next();
            byte[] raw = reader.lastBytes();
            if (message instanceof Rejection rejection) {
                throw new AliFormatException(rejection);
            }
            if (message == null || reader.next() != null) {
                throw new AliFormatException(new Rejection(
                        "not-pidf-lo", "the body must be exactly one PIDF-LO document", reader.lastOffset(), null));
            }
            Headers.describe(message, exchange.getMessage());
            exchange.getMessage().setHeader(AliConstants.RAW, raw);
            return message;
        }
    }

    @Override
    void marshalValues(Exchange exchange, Map<String, @Nullable Object> values, OutputStream out) throws IOException {
        marshalDelivery(exchange, values, Map.of(), out);
    }
}
