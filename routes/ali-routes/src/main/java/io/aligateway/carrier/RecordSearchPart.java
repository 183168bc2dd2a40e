package io.aligateway.carrier;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Pace;
import io.aligateway.backlog.SharedBacklog;
import io.aligateway.backlog.Signal;
import io.aligateway.database.RecordSearch;
import io.aligateway.part.FixedSettings;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sql.Pending;
import io.aligateway.state.Condition;
import java.util.stream.Stream;

/** Keeps the index by which records are searched up to date. It gives way to loads, so that it slows none. */
public final class RecordSearchPart extends Part<FixedSettings> {
    public static final FixedSettings SETTINGS =
            new FixedSettings(new PartId(Role.GATEWAY, "record-search"), RecordSearchPart::new);

    private RecordSearchPart(FixedSettings settings, PartContext context) {
        super(FixedSettings.class, settings, context);
    }

    @Override
    protected void open() throws Exception {
        RecordSearch search = context().database().recordSearch();
        Backlog changes = () -> search.waiting().orElse(null);
        routes().add(
                        "record-search",
                        "Enters each changed record in the index that searches use",
                        backlogAt(
                                "database:log",
                                new SharedBacklog(changes, context().database().duty("search index")),
                                Pace.FILES,
                                new Signal()),
                        route -> route.to(store(
                                "database:index",
                                exchange -> search.add(exchange.getMessage().getBody(RecordSearch.Changes.class)))));
    }

    @Override
    protected Stream<Condition> conditions() {
        return context().health().database().map(Stream::of).orElseGet(super::conditions);
    }

    @Override
    public String consequence(long backlog) {
        return "Searches for records may miss new ones";
    }

    @Override
    public Pending backlog() {
        return context()
                .health()
                .askDatabase(database -> database.recordSearch().backlog())
                .orElse(Pending.EMPTY);
    }
}
