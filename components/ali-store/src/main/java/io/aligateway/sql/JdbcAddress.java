package io.aligateway.sql;

import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a database is, and who to be there. */
public record JdbcAddress(
        String url, @Nullable String user, @Nullable String password) {

    public static final String SQLITE = "jdbc:sqlite:";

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
        if (url.startsWith(SQLITE)) {
            pool.addDataSourceProperty("busy_timeout", Long.toString(TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS)));
        } else if (url.startsWith("jdbc:postgresql:")) {
            pool.addDataSourceProperty("socketTimeout", Integer.toString(SILENT_SERVER_SECONDS));
        }
        return pool;
    }

    /** A URL may hold a password too. */
    @Override
    public String toString() {
        return url.replaceFirst("[?;].*", "");
    }
}
