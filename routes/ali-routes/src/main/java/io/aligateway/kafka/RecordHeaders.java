package io.aligateway.kafka;

/**
 * What a Kafka record carries from one gateway to the next, besides its value. Its key is the feed at which the message
 * first arrived, so that one feed's messages stay in one partition, in order.
 */
public final class RecordHeaders {
    /** Every sink's message has this one. */
    public static final String ID = "Idempotency-Key";

    public static final String RECEIVED_AT = "Ali-Received-At";

    private RecordHeaders() {}
}
