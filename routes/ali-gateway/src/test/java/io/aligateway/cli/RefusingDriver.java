package io.aligateway.cli;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands in for the driver of a database that cannot run here. It fails each connection with the code and state in its URL. */
final class RefusingDriver implements Driver {
    final AtomicInteger attempts = new AtomicInteger();

    @Override
    public Connection connect(String url, Properties properties) throws SQLException {
        attempts.incrementAndGet();
        String[] parts = url.split("/");
        throw new SQLException(
                "it refuses 'Pat Sample' for column 'who'",
                parts[parts.length - 1],
                Integer.parseInt(parts[parts.length - 2]));
    }

    @Override
    public boolean acceptsURL(String url) {
        return url.contains("://stand-in/");
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
        return new DriverPropertyInfo[0];
    }

    @Override
    public int getMajorVersion() {
        return 1;
    }

    @Override
    public int getMinorVersion() {
        return 0;
    }

    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public java.util.logging.Logger getParentLogger() {
        return java.util.logging.Logger.getGlobal();
    }
}
