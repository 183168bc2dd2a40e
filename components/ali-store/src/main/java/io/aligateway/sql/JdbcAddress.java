package io.aligateway.sql;

import com.zaxxer.hikari.HikariDataSource;
import io.aligateway.tree.Trees;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a database is, and who to be there. */
public record JdbcAddress(
        String url, @Nullable String user, @Nullable String password) {

    public static final String SQLITE = "jdbc:sqlite:";

    public static final String POSTGRESQL = "jdbc:postgresql:";

    private static final int TIMEOUT_SECONDS = 5;
    private static final int SILENT_SERVER_SECONDS = 30;

    public static JdbcAddress of(Path sqliteFile) {
        return new JdbcAddress(SQLITE + sqliteFile.toAbsolutePath().toUri(), null, null);
    }

    /** A pool of one connection, which is opened when it is first needed and again after an outage. No wait is endless. */
    public HikariDataSource pool(String name) {
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName(name);
        pool.setJdbcUrl(url);
        pool.setUsername(user);
        pool.setPassword(password);
        pool.setMaximumPoolSize(1);
        pool.setMinimumIdle(0);
        pool.setConnectionTimeout(TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS));
        pool.setDataSourceProperties(defaults());
        return pool;
    }

    /** The file of an address that {@link #of} has made; null for any other database. */
    public @Nullable Path sqliteFile() {
        return url.startsWith(SQLITE) ? Path.of(URI.create(url.substring(SQLITE.length()))) : null;
    }

    Connection connect() throws SQLException {
        Properties properties = defaults();
        properties.putAll(Trees.of("user", user, "password", password));
        return DriverManager.getConnection(url, properties);
    }

    /** An option in the URL overrides these. */
    private Properties defaults() {
        Properties properties = new Properties();
        if (url.startsWith(SQLITE)) {
            properties.setProperty("busy_timeout", Long.toString(TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS)));
        } else if (url.startsWith(POSTGRESQL)) {
            properties.setProperty("ApplicationName", "ali-gateway");
            properties.setProperty("loginTimeout", Integer.toString(TIMEOUT_SECONDS));
            properties.setProperty("socketTimeout", Integer.toString(SILENT_SERVER_SECONDS));
        }
        return properties;
    }

    /** A URL may hold a password too. */
    @Override
    public String toString() {
        return url.replaceFirst("[?;].*", "");
    }
}
