package io.aligateway.destination;

import io.aligateway.journal.Event;
import io.aligateway.kafka.KafkaUris;
import io.aligateway.kafka.RecordHeaders;
import io.aligateway.sql.Timestamps;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Message;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** A Kafka topic. */
final class KafkaDestination extends Destination {
    /** The sink's cursor moves only once the brokers have the record. A broker that is away must not stop the gateway's start. */
    private static final List<String> NEEDS = List.of(
            "requestRequiredAcks=all",
            "lazyStartProducer=true",
            "valueSerializer=org.apache.kafka.common.serialization.ByteArraySerializer");

    /** A sink that waited minutes for a stalled broker could not say so. */
    private static final List<String> DEFAULTS =
            List.of("synchronous=true", "maxBlockMs=10000", "requestTimeoutMs=5000", "deliveryTimeoutMs=10000");

    KafkaDestination(String uri) {
        super(uri);
    }

    @Override
    public String kind() {
        return "kafka";
    }

    @Override
    public String withDefaults() {
        return KafkaUris.with(uri, NEEDS, DEFAULTS);
    }

    @Override
    public void address(Event event, Message message) {
        message.setHeader(KafkaConstants.KEY, event.source());
        message.setHeader(RecordHeaders.RECEIVED_AT, Timestamps.text(event.receivedAt()));
    }

    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return recognise(failure).orElseGet(() -> super.meaningOf(failure));
    }

    static Optional<DeliveryFailure> recognise(Throwable failure) {
        Throwable root = DeliveryFailure.rootOf(failure);
        if (root instanceof RecordTooLargeException) {
            return Optional.of(DeliveryFailure.refusedWith(root));
        }
        return root instanceof KafkaException && DeliveryFailure.of(failure).nature() == DeliveryFailure.Nature.OUTAGE
                ? Optional.of(DeliveryFailure.outage(root))
                : Optional.empty();
    }
}
