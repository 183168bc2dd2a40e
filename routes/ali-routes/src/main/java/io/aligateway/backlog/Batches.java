package io.aligateway.backlog;

import io.aligateway.camel.AliConstants;
import io.aligateway.model.Finding;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Typed access to the bodies that pass between the gateway's steps. */
public final class Batches {
    private Batches() {}

    /** A body that is a list of this type. */
    public static <T> List<T> of(Exchange exchange, Class<T> type) {
        return ((List<?>) exchange.getMessage().getBody())
                .stream().map(type::cast).toList();
    }

    public static <T> T last(List<T> batch) {
        return batch.get(batch.size() - 1);
    }

    /** What a data format had to cut or leave out of the message. */
    public static List<Finding> findings(Message message) {
        return message.getHeader(AliConstants.FINDINGS) instanceof List<?> findings
                ? findings.stream().map(Finding.class::cast).toList()
                : List.of();
    }
}
