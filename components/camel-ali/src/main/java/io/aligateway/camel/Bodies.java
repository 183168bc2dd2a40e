package io.aligateway.camel;

import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import io.aligateway.model.Rejection;
import io.aligateway.output.MessageWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.NoTypeConversionAvailableException;

/** Finds the messages in a body that is to be marshalled: one, or any iterable, iterator or stream of them. */
final class Bodies {

    /** A file of a million records must not fill the memory with its findings. */
    private static final int MAX_FINDINGS = 1000;

    private Bodies() {}

    /** Writes each message, and puts the findings into their header. A rejection fails the exchange: it has no other form. */
    static void writeEach(Exchange exchange, Object body, MessageWriter writer)
            throws IOException, NoTypeConversionAvailableException {
        List<Finding> findings = new ArrayList<>();
        for (Iterator<?> parts = parts(body); parts.hasNext(); ) {
            Object part = parts.next();
            AliMessage message = exchange.getContext()
                    .getTypeConverter()
                    .mandatoryConvertTo(
                            AliMessage.class, exchange, part instanceof Message wrapper ? wrapper.getBody() : part);
            if (message instanceof Rejection rejection) {
                throw new AliFormatException(rejection);
            }
            writer.write(message, finding -> {
                if (findings.size() < MAX_FINDINGS) {
                    findings.add(finding);
                }
            });
        }
        writer.finish();
        Headers.setFindings(exchange.getMessage(), findings);
    }

    static boolean isOne(Object body) {
        return !(body instanceof Iterable<?> || body instanceof Stream<?> || body instanceof Iterator<?>);
    }

    private static Iterator<?> parts(Object body) {
        if (body instanceof Iterable<?> iterable) {
            return iterable.iterator();
        }
        if (body instanceof Stream<?> stream) {
            return stream.iterator();
        }
        return body instanceof Iterator<?> iterator ? iterator : List.of(body).iterator();
    }
}
