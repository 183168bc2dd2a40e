package io.aligateway.destination;

import io.aligateway.text.Failures;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/**
 * Opens a sink's connections, each with its time-outs. It tries a refused login only once for each delivery: a pool would try it several
 * times a second, until the account is locked.
 */
final class SinkConnections extends DelegatingDataSource {
    private static final Logger LOG = LoggerFactory.getLogger(SinkConnections.class);

    /** How much longer than a statement's own limit a server may be silent. */
    private static final int SILENCE_SECONDS = 20;

    private final SqlVendor vendor;
    private volatile int timeoutSeconds;
    private volatile @Nullable SQLException refusal;

    SinkConnections(DataSource driver, SqlVendor vendor) {
        super(driver);
        this.vendor = vendor;
    }

    /** 0 is no limit. */
    void limitStatementsTo(int seconds) {
        timeoutSeconds = seconds;
    }

    void allowAnotherLogin() {
        refusal = null;
    }

    @Override
    public Connection getConnection() throws SQLException {
        SQLException known = refusal;
        if (known != null) {
            throw known;
        }
        try {
            return limited(super.getConnection());
        } catch (SQLException e) {
            refusal = vendor.refusesLogin(e) ? e : null;
            throw e;
        }
    }

    /** A driver's own time-out does not cover the preparing of a statement, which waits for a locked table too. */
    private Connection limited(Connection connection) {
        if (timeoutSeconds > 0) {
            try (Statement setting = connection.createStatement()) {
                connection.setNetworkTimeout(Runnable::run, (timeoutSeconds + SILENCE_SECONDS) * 1000);
                Optional<String> limit = vendor.limit(timeoutSeconds);
                if (limit.isPresent()) {
                    setting.execute(limit.get());
                }
            } catch (SQLException unsupported) {
                LOG.debug("The database takes no limit: {}", Failures.describe(unsupported));
            }
        }
        return connection;
    }
}
