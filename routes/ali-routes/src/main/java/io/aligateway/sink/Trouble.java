package io.aligateway.sink;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.AliFormatException;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.NoTypeConversionAvailableException;
import org.apache.camel.TypeConversionException;
import org.apache.camel.ValidationException;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.camel.util.ObjectHelper;
import org.apache.camel.util.URISupport;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;

/**
 * What a failure to deliver means. One that is not understood counts as an outage, so that nothing is given up on by mistake.
 *
 * @param cause in words that hold neither the message's content nor a secret
 */
record Trouble(Trouble.Nature nature, String cause) {

    enum Nature {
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
            ValidationException.class,
            RecordTooLargeException.class);
    private static final Pattern OF_CREDENTIALS = Pattern.compile(".*(Authentication|Authorization)\\w*Exception");

    /** SQLite has no SQLSTATE: too big, a constraint, a mismatch. */
    private static final Set<Integer> SQLITE_OF_MESSAGE = Set.of(18, 19, 20);

    static Trouble of(Throwable failure) {
        HttpOperationFailedException http = ObjectHelper.getException(HttpOperationFailedException.class, failure);
        if (http != null) {
            return ofHttp(http.getStatusCode());
        }
        SQLException sql = ObjectHelper.getException(SQLException.class, failure);
        if (sql != null) {
            return ofSql(sql);
        }
        IOException io = ObjectHelper.getException(IOException.class, failure);
        Throwable root = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            root = cause;
            if (OF_CREDENTIALS.matcher(cause.getClass().getSimpleName()).matches()) {
                return new Trouble(Nature.CREDENTIALS, cause.getClass().getSimpleName());
            }
            if (io == null && isOfMessage(cause)) {
                return new Trouble(
                        Nature.MESSAGE,
                        "the endpoint refuses it with " + cause.getClass().getSimpleName());
            }
        }
        boolean worded = io != null || root instanceof CamelExchangeException || root instanceof KafkaException;
        return new Trouble(
                Nature.OUTAGE,
                worded
                        ? URISupport.sanitizeUri(Failures.describe(io != null ? io : root))
                                .replaceFirst("\\.? Exchange\\[.*", "")
                        : root.getClass().getSimpleName());
    }

    private static boolean isOfMessage(Throwable cause) {
        return OF_MESSAGE.stream().anyMatch(type -> type.isInstance(cause));
    }

    private static Trouble ofHttp(int status) {
        String cause = "the server answers HTTP " + status;
        if (status == 401 || status == 403 || status == 407) {
            return new Trouble(Nature.CREDENTIALS, cause);
        }
        return new Trouble(status >= 500 || status == 408 || status == 429 ? Nature.OUTAGE : Nature.MESSAGE, cause);
    }

    private static Trouble ofSql(SQLException failure) {
        String state = requireNonNullElse(failure.getSQLState(), "");
        // PostgreSQL quotes the offending value after a colon, and the offending row on later lines.
        String cause = Failures.describe(failure).replaceFirst("(?s)(\n|: \"|value \").*", "");
        if (state.startsWith("28")) {
            return new Trouble(Nature.CREDENTIALS, cause);
        }
        boolean ofMessage = state.isEmpty()
                ? SQLITE_OF_MESSAGE.contains(failure.getErrorCode())
                : (state.startsWith("22") || state.startsWith("23"));
        return new Trouble(ofMessage ? Nature.MESSAGE : Nature.OUTAGE, cause);
    }
}
