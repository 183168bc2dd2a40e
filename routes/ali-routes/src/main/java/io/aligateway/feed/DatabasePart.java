package io.aligateway.feed;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Pace;
import io.aligateway.database.Calls;
import io.aligateway.journal.Event;
import io.aligateway.journal.EventReader;
import io.aligateway.model.Kind;
import io.aligateway.part.FixedSettings;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The database, with the route that copies calls and bids into it. While it is away, they wait in the journal. */
public final class DatabasePart extends Part<FixedSettings> {
    public static final FixedSettings SETTINGS =
            new FixedSettings(new PartId(Role.DATABASE, "database"), DatabasePart::new);

    /** The name of its cursor in the journal. */
    public static final String READER = "database";

    private final EventReader reader;

    private DatabasePart(FixedSettings settings, PartContext context) {
        super(FixedSettings.class, settings, context);
        this.reader = context.journal().reader(READER, Set.of(Kind.ALI.key(), Calls.BID));
    }

    @Override
    protected void open() throws Exception {
        Backlog waiting = Backlog.ofBatches(reader::waiting, events -> reader.done(Batches.last(events)));
        routes().add(
                        "database",
                        "Stores each call in ali_message, and each bid in ali_bid",
                        backlogAt(
                                "journal:events",
                                waiting,
                                Pace.GATHERED,
                                context().events()),
                        route -> route.to(store(
                                "database:calls",
                                exchange -> context().database().calls().add(Batches.of(exchange, Event.class)))));
    }

    @Override
    protected Stream<Condition> conditions() {
        return unreadable().map(Stream::of).orElseGet(super::conditions);
    }

    private Optional<Condition> unreadable() {
        return context().health().database().or(context().health()::databaseDamage);
    }

    @Override
    public String consequence(long backlog) {
        if (context().health().database().isPresent()) {
            return "The database cannot be read. Calls wait in the journal, and files in their inboxes";
        }
        return unreadable().isPresent()
                ? "The database cannot be read whole"
                : "Calls are not reaching the database, and wait in the journal";
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of("address", Secrets.masked(context().databaseAddress().toString()));
    }

    @Override
    public Pending backlog() {
        return reader.backlog();
    }

    @Override
    public Optional<Instant> lastActivity() {
        return context()
                .health()
                .askDatabase(database -> database.callViews().lastCall().orElse(null));
    }

    @Override
    public Optional<Traffic> traffic() {
        return context().health().askDatabase(database -> database.callViews().calls());
    }
}
