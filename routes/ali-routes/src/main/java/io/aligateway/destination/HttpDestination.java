package io.aligateway.destination;

import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.camel.spi.ComponentCustomizer;
import org.apache.camel.util.ObjectHelper;

/** A webhook. */
final class HttpDestination extends Destination {
    /** A sink that waited for ever on a stalled server could neither say so nor try again. */
    private static final long TIMEOUT_MILLIS = 10_000;

    HttpDestination(String uri) {
        super(uri);
    }

    static void customize(CamelContext camel) {
        camel.getRegistry().bind("httpDefaults", ComponentCustomizer.forType(HttpComponent.class, http -> {
            http.setConnectTimeout(TIMEOUT_MILLIS);
            http.setResponseTimeout(TIMEOUT_MILLIS);
            http.setSoTimeout(TIMEOUT_MILLIS);
            http.setAutomaticRetriesDisabled(true);
        }));
    }

    @Override
    public String kind() {
        return "http";
    }

    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return recognise(failure).orElseGet(() -> super.meaningOf(failure));
    }

    static Optional<DeliveryFailure> recognise(Throwable failure) {
        return Optional.ofNullable(ObjectHelper.getException(HttpOperationFailedException.class, failure))
                .map(HttpOperationFailedException::getStatusCode)
                .map(status -> new DeliveryFailure(natureOf(status), "the server answers HTTP " + status));
    }

    private static DeliveryFailure.Nature natureOf(int status) {
        if (status == 401 || status == 403 || status == 407) {
            return DeliveryFailure.Nature.CREDENTIALS;
        }
        return status >= 500 || status == 408 || status == 429
                ? DeliveryFailure.Nature.OUTAGE
                : DeliveryFailure.Nature.MESSAGE;
    }
}
