package io.aligateway.destination;

import io.aligateway.model.AliFormatException;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.NoTypeConversionAvailableException;
import org.apache.camel.TypeConversionException;
import org.apache.camel.ValidationException;
import org.apache.camel.util.ObjectHelper;
import org.apache.camel.util.URISupport;

/**
 * What a failure to deliver means. One that is not understood counts as an outage, so that nothing is given up on by mistake.
 *
 * @param cause in words that hold neither the message's content nor a secret
 * @param retryAfter how long the destination has asked to be left alone
 */
public record DeliveryFailure(DeliveryFailure.Nature nature, String cause, Duration retryAfter) {
    DeliveryFailure(Nature nature, String cause) {
        this(nature, cause, Duration.ZERO);
    }

    /** Whose fault it is. */
    public enum Nature {
        /** The same message may succeed later. */
        OUTAGE,
        /** Trying again could lock the account. */
        CREDENTIALS,
        /** This message can never succeed. */
        MESSAGE
    }

    private static final List<Class<?>> OF_MESSAGE = List.of(
            IllegalArgumentException.class,
            AliFormatException.class,
            InvalidPayloadException.class,
            NoTypeConversionAvailableException.class,
            TypeConversionException.class,
            ValidationException.class);

    private static final Pattern OF_CREDENTIALS = Pattern.compile(".*(Authentication|Authorization)\\w*Exception");

    /** What the exceptions that any component may throw mean. */
    static DeliveryFailure of(Throwable failure) {
        IOException io = ObjectHelper.getException(IOException.class, failure);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (OF_CREDENTIALS.matcher(cause.getClass().getSimpleName()).matches()) {
                return new DeliveryFailure(Nature.CREDENTIALS, cause.getClass().getSimpleName());
            }
            if (io == null && isOfMessage(cause)) {
                return refusedWith(cause);
            }
        }
        Throwable root = rootOf(failure);
        if (io != null || root instanceof CamelExchangeException) {
            return outage(io != null ? io : root);
        }
        return new DeliveryFailure(Nature.OUTAGE, root.getClass().getSimpleName());
    }

    static DeliveryFailure refusedWith(Throwable cause) {
        return new DeliveryFailure(
                Nature.MESSAGE,
                "the endpoint refuses it with " + cause.getClass().getSimpleName());
    }

    /** In the exception's own words, for one that is known not to quote the message. */
    static DeliveryFailure outage(Throwable cause) {
        return new DeliveryFailure(
                Nature.OUTAGE, URISupport.sanitizeUri(Failures.describe(cause)).replaceFirst("\\.? Exchange\\[.*", ""));
    }

    static Throwable rootOf(Throwable failure) {
        return failure.getCause() == null ? failure : rootOf(failure.getCause());
    }

    private static boolean isOfMessage(Throwable cause) {
        return OF_MESSAGE.stream().anyMatch(type -> type.isInstance(cause));
    }
}
