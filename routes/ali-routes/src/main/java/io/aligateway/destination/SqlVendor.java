package io.aligateway.destination;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.text.Failures;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the errors of one kind of database mean. Several report neither a refused login nor a bad value in the standard SQLSTATE. */
@SuppressWarnings("ImmutableEnumChecker") // its sets are
enum SqlVendor {
    /** It has no SQLSTATE: too big, a constraint, a mismatch. */
    SQLITE("sqlite", Set.of(), Set.of(18, 19, 20)),
    POSTGRESQL("postgresql", Set.of(), Set.of()),
    SQL_SERVER(
            "sqlserver|jtds",
            Set.of(18452, 18456, 18470, 18486, 18487, 18488),
            Set.of(220, 232, 241, 242, 245, 248, 515, 547, 2601, 2627, 2628, 8114, 8115, 8152, 8169)),
    ORACLE(
            "oracle",
            Set.of(1005, 1017, 1045, 28000, 28001),
            Set.of(1, 1400, 1438, 1722, 1830, 1840, 1841, 1843, 1847, 1858, 1861, 2290, 2291, 12899)),
    MARIADB(
            "mariadb|mysql",
            Set.of(1044, 1045, 1698, 1820, 3118, 4151),
            Set.of(1048, 1062, 1264, 1265, 1292, 1366, 1406, 1452, 3819, 4025)),
    OTHER(".*", Set.of(), Set.of());

    private static final Pattern COLUMN = Pattern.compile(
            "(?:for|in|into) column (?:[`\"'\\w]+\\.)*[`\"'](\\w+)[`\"']|, column '(\\w+)'|^(?:\\(conn=\\d+\\) )?Column '(\\w+)'");

    private final String subprotocols;
    private final Set<Integer> refusedLogins;
    private final Set<Integer> badValues;

    SqlVendor(String subprotocols, Set<Integer> refusedLogins, Set<Integer> badValues) {
        this.subprotocols = subprotocols;
        this.refusedLogins = refusedLogins;
        this.badValues = badValues;
    }

    static SqlVendor of(String url) {
        return Stream.of(values())
                .filter(vendor -> url.matches("(?s)jdbc:(" + vendor.subprotocols + "):.*"))
                .findFirst()
                .orElse(OTHER);
    }

    /** For a statement whose database is not known, as in a user's route. */
    static SqlVendor of(SQLException failure) {
        String driver = failure.getClass().getName();
        return Stream.of(values())
                .filter(vendor -> driver.matches(".*(" + vendor.subprotocols + ").*"))
                .findFirst()
                .orElse(OTHER);
    }

    /** The statement with which a session limits its waits on the server. */
    Optional<String> limit(int seconds) {
        return switch (this) {
            case POSTGRESQL -> Optional.of("SET statement_timeout = '" + seconds + "s'");
            case MARIADB ->
                Optional.of("SET SESSION lock_wait_timeout = " + seconds + ", innodb_lock_wait_timeout = " + seconds);
            case SQL_SERVER -> Optional.of("SET LOCK_TIMEOUT " + seconds * 1000);
            default -> Optional.empty();
        };
    }

    boolean refusesLogin(SQLException failure) {
        return stateOf(failure).startsWith("28") || refusedLogins.contains(failure.getErrorCode());
    }

    DeliveryFailure meaningOf(SQLException reported) {
        // A pool that gets no connection reports its own time-out, with the driver's failure behind it.
        SQLException failure =
                reported instanceof SQLTransientConnectionException && reported.getCause() instanceof SQLException cause
                        ? cause
                        : reported;
        if (refusesLogin(failure)) {
            return new DeliveryFailure(DeliveryFailure.Nature.CREDENTIALS, words(failure));
        }
        if (stateOf(failure).matches("2[23].*") || badValues.contains(failure.getErrorCode())) {
            return new DeliveryFailure(
                    DeliveryFailure.Nature.MESSAGE,
                    this == SQLITE || this == POSTGRESQL ? words(failure) : codes(failure));
        }
        return new DeliveryFailure(DeliveryFailure.Nature.OUTAGE, words(failure));
    }

    /** PostgreSQL quotes a value after a colon and a row on later lines. MariaDB quotes the statement, with its values, after "near". */
    private static String words(SQLException failure) {
        return Failures.describe(failure)
                .replaceFirst("^\\(conn=\\d+\\) ", "")
                .replaceFirst("(?s)(\n|: \"|value [\"']| near '| ClientConnectionId).*", "");
    }

    /** These drivers put the refused value anywhere in their words, so only a column's name is taken from them. */
    private static String codes(SQLException failure) {
        Optional<String> column = COLUMN.matcher(Failures.describe(failure))
                .results()
                .flatMap(found -> Stream.of(found.group(1), found.group(2), found.group(3)))
                .filter(Objects::nonNull)
                .reduce((first, last) -> last);
        return "the database refuses a value"
                + column.map(name -> " for the column " + name).orElse("") + ", with error " + failure.getErrorCode();
    }

    private static String stateOf(SQLException failure) {
        return requireNonNullElse(failure.getSQLState(), "");
    }
}
