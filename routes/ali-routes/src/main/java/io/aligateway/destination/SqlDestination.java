package io.aligateway.destination;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.text.Failures;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.util.ObjectHelper;

/** A SQL statement, with a connection of its own. */
final class SqlDestination extends Destination {
    /** SQLite has no SQLSTATE: too big, a constraint, a mismatch. */
    private static final Set<Integer> SQLITE_OF_MESSAGE = Set.of(18, 19, 20);

    private Runnable closing = () -> {};

    SqlDestination(String uri) {
        super(uri);
    }

    @Override
    public String kind() {
        return "sql";
    }

    @Override
    public Takes takes() {
        return Takes.PARAMETERS;
    }

    @Override
    public ExternalEndpoint open(Part<?> sink, JdbcAddress database) {
        CamelContext camel = sink.context().camel();
        String name = "database-of-" + sink.id().name();
        String whole = uri + (uri.contains("?") ? "&" : "?") + "dataSource=#" + name;
        HikariDataSource pool = database.pool("sink-" + sink.id().name());
        camel.getRegistry().bind(name, pool);
        closing = () -> {
            Optional.ofNullable(camel.hasEndpoint(whole)).ifPresent(endpoint -> forget(camel, endpoint));
            camel.getRegistry().unbind(name);
            pool.close();
        };
        return ExternalEndpoint.of(camel, whole);
    }

    /** An endpoint whose route never started would be found again under its URI, with a pool that is closed. */
    private static void forget(CamelContext camel, Endpoint endpoint) {
        try {
            camel.removeEndpoint(endpoint);
        } catch (Exception e) {
            throw RuntimeCamelException.wrapRuntimeCamelException(e);
        }
    }

    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return recognise(failure).orElseGet(() -> super.meaningOf(failure));
    }

    static Optional<DeliveryFailure> recognise(Throwable failure) {
        // PostgreSQL quotes the offending value after a colon, and the offending row on later lines.
        return Optional.ofNullable(ObjectHelper.getException(SQLException.class, failure))
                .map(sql -> new DeliveryFailure(
                        natureOf(sql), Failures.describe(sql).replaceFirst("(?s)(\n|: \"|value \").*", "")));
    }

    private static DeliveryFailure.Nature natureOf(SQLException failure) {
        String state = requireNonNullElse(failure.getSQLState(), "");
        if (state.startsWith("28")) {
            return DeliveryFailure.Nature.CREDENTIALS;
        }
        boolean ofMessage = state.isEmpty()
                ? SQLITE_OF_MESSAGE.contains(failure.getErrorCode())
                : (state.startsWith("22") || state.startsWith("23"));
        return ofMessage ? DeliveryFailure.Nature.MESSAGE : DeliveryFailure.Nature.OUTAGE;
    }

    @Override
    public void close() {
        closing.run();
        closing = () -> {};
    }
}
