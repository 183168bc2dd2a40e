package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Pace;
import io.aligateway.database.Change;
import io.aligateway.database.History;
import io.aligateway.part.FixedSettings;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.util.List;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Copies each applied change from the database's history into the journal, for the sinks that want kind {@code nena}. */
public final class ChangesPart extends Part<FixedSettings> {
    public static final FixedSettings SETTINGS =
            new FixedSettings(new PartId(Role.GATEWAY, "record-changes"), ChangesPart::new);

    private static final String CURSOR = "history";

    /** Small, because a live frame waits for the journal while a batch is written. */
    private static final int BATCH = 200;

    private final Instant started = Timestamps.now();
    private @Nullable Long place;

    private ChangesPart(FixedSettings settings, PartContext context) {
        super(FixedSettings.class, settings, context);
    }

    @Override
    protected void open() throws Exception {
        Backlog waiting = Backlog.ofBatches(
                this::waiting, changes -> place = Batches.last(changes).seq());
        routes().add(
                        "record-changes",
                        "Offers each change to ali_record to the sinks",
                        backlogAt("database:log", waiting, Pace.CALLS, context().loaded()),
                        route -> route.to(store("journal:events", this::publish)));
    }

    @Override
    public String consequence(long backlog) {
        return "Changes to records are not reaching the sinks";
    }

    private List<Change> waiting() {
        History history = context().database().history();
        place = place != null ? place : firstPlace(history);
        return history.after(place, BATCH);
    }

    /**
     * A cursor that is new, or ahead of a database that was replaced, starts where the history ended when this part started.
     * That is stored at once: after a crash the history may have grown past the old place, and the changes between would be lost.
     */
    private long firstPlace(History history) {
        long atStart = history.placeAt(started);
        long stored = context().journal().cursor(CURSOR, atStart);
        if (stored <= history.end()) {
            return stored;
        }
        context().journal().moveCursor(CURSOR, atStart);
        return atStart;
    }

    private void publish(Exchange exchange) {
        List<Change> changes = Batches.of(exchange, Change.class);
        context()
                .journal()
                .add(
                        changes.stream().map(Change::toEvent).toList(),
                        CURSOR,
                        Batches.last(changes).seq());
    }
}
