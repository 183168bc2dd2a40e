package io.aligateway.destination;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.DriverDataSource;
import io.aligateway.camel.AliConstants;
import io.aligateway.journal.Event;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.sql.JdbcAddress;
import io.aligateway.state.Condition;
import io.aligateway.text.Spelling;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.sql.SqlEndpoint;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;

/** A SQL statement, with a connection of its own. A message is delivered once the statement has been committed. */
final class SqlDestination extends Destination {
    /** The driver has the server end the statement, so that none piles up behind a lock. */
    private static final int TIMEOUT_SECONDS = 10;

    private static final Pattern PARAMETER = Pattern.compile(":[#?](?:in:)?(\\w+)");

    /** Camel looks for a name among the headers too. */
    private static final List<String> HEADERS = List.of(AliConstants.ID, AliConstants.KIND, Exchange.FILE_NAME);

    private final Beans beans = new Beans();
    private @Nullable HikariDataSource pool;
    private SqlVendor vendor = SqlVendor.OTHER;
    private @Nullable SinkConnections connections;
    private volatile @Nullable String unknownParameter;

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
    public ExternalEndpoint open(Part<?> sink, DestinationOptions options, Set<String> names) {
        JdbcAddress database =
                requireNonNullElse(options.database(), sink.context().databaseAddress());
        vendor = SqlVendor.of(database.url());
        pool = poolOf(database, sink.id().name());
        String source = beans.bind(sink, "dataSource", "database", pool);
        ExternalEndpoint opened = beans.endpoint(
                sink,
                uri
                        + (uri.contains("?") ? "&" : "?")
                        + source
                        + (uri.contains("template.queryTimeout=") ? "" : "&template.queryTimeout=" + TIMEOUT_SECONDS));
        SqlEndpoint sql = (SqlEndpoint) opened.endpoint();
        if (sql.getPrepareStatementStrategy() == null) {
            sql.setPrepareStatementStrategy(new TypedParameters(vendor));
        }
        requireNonNull(connections).limitStatementsTo(sql.getJdbcTemplate().getQueryTimeout());
        unknownParameter = unknownIn(sql.getQuery(), names);
        return opened;
    }

    private HikariDataSource poolOf(JdbcAddress database, String sink) {
        HikariDataSource own = database.pool("sink-" + sink);
        connections = new SinkConnections(
                new DriverDataSource(
                        database.url(), null, own.getDataSourceProperties(), database.user(), database.password()),
                vendor);
        own.setDataSource(connections);
        own.setJdbcUrl(null);
        own.setUsername(null);
        own.setPassword(null);
        return own;
    }

    private static @Nullable String unknownIn(String statement, Set<String> names) {
        return PARAMETER
                .matcher(statement)
                .results()
                .map(parameter -> parameter.group(1))
                .filter(name -> !name.equals("simple")
                        && !names.contains(name)
                        && HEADERS.stream().noneMatch(name::equalsIgnoreCase))
                .findFirst()
                .map(name -> "its statement has the parameter :#" + name
                        + ", which no message has; the nearest known one is :#"
                        + Spelling.nearest(name, new TreeSet<>(names)))
                .orElse(null);
    }

    @Override
    public void address(Event event, Message message) {
        requireNonNull(connections).allowAnotherLogin();
    }

    /** The next attempt gets a new connection: this one may be to a server that has become a standby, or to a file that was replaced. */
    @Override
    public void abort() {
        if (pool != null && pool.isRunning()) {
            pool.getHikariPoolMXBean().softEvictConnections();
        }
    }

    @Override
    public Optional<Condition> problem() {
        return Optional.ofNullable(unknownParameter).map(Condition::down);
    }

    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return Optional.ofNullable(ObjectHelper.getException(SQLException.class, failure))
                .map(vendor::meaningOf)
                .orElseGet(() -> super.meaningOf(failure));
    }

    static Optional<DeliveryFailure> recognise(Throwable failure) {
        return Optional.ofNullable(ObjectHelper.getException(SQLException.class, failure))
                .map(sql -> SqlVendor.of(sql).meaningOf(sql));
    }

    @Override
    public void close() {
        beans.close();
    }
}
