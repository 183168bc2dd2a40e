package io.aligateway.part;

import io.aligateway.database.Database;
import io.aligateway.journal.Journal;
import io.aligateway.sql.StoreException;
import io.aligateway.state.Condition;
import io.aligateway.text.Failures;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whether the two stores can be used. Asking never waits; finding out may. */
public final class StoreHealth {
    /** A question that a database which is there has failed to answer. */
    private record Unanswered(Function<Database, ?> question, String cause) {}

    private final Journal journal;
    private final Database database;
    private volatile @Nullable String databaseOutage;
    private volatile @Nullable String journalGone;
    private volatile @Nullable Unanswered unanswered;

    public StoreHealth(Journal journal, Database database) {
        this.journal = journal;
        this.database = database;
    }

    public Optional<Condition> journal() {
        return Optional.ofNullable(journal.lastFailure()).map(Condition::down);
    }

    public Optional<Condition> journalGone() {
        return Optional.ofNullable(journalGone).map(Condition::down);
    }

    public Optional<Condition> database() {
        return Optional.ofNullable(databaseOutage).map(Condition::down);
    }

    /** A figure from the database; empty while it is away, so that a page of many figures does not wait for each in turn. */
    public <T> Optional<T> askDatabase(Function<Database, @Nullable T> question) {
        try {
            return databaseOutage == null ? Optional.ofNullable(question.apply(database)) : Optional.empty();
        } catch (StoreException e) {
            databaseOutage = database.trouble();
            unanswered = databaseOutage == null ? new Unanswered(question, Failures.describe(e)) : null;
            return Optional.empty();
        }
    }

    /** What is wrong with a part of the database, such as a table that is missing. It need not hold up whoever uses the rest. */
    public Optional<Condition> databaseDamage() {
        return Optional.ofNullable(unanswered).map(failed -> Condition.down(failed.cause()));
    }

    /** After a failure this tries a write, so that a quiet gateway recovers too. */
    public void probeJournal() {
        journal.probe();
        journalGone = journal.disappearance();
    }

    public void probeDatabase() {
        databaseOutage = database.trouble();
        Unanswered before = unanswered;
        if (before != null
                && askDatabase(asked -> Optional.ofNullable(before.question().apply(asked)))
                        .isPresent()) {
            unanswered = null;
        }
    }
}
