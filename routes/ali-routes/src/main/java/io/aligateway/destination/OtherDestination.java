package io.aligateway.destination;

/** Any other Camel endpoint. It may be a user's route, which may in turn call a webhook, a database or Kafka. */
final class OtherDestination extends Destination {
    OtherDestination(String uri) {
        super(uri);
    }

    @Override
    public String kind() {
        return "other";
    }

    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return HttpDestination.recognise(failure)
                .or(() -> SqlDestination.recognise(failure))
                .or(() -> KafkaDestination.recognise(failure))
                .orElseGet(() -> super.meaningOf(failure));
    }
}
