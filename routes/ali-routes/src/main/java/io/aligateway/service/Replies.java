package io.aligateway.service;

import io.aligateway.bid.Bid;
import io.aligateway.database.Database;
import io.aligateway.database.DynamicStore;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.NotFound;
import io.aligateway.screen.Layout;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the screen that answers a bid. */
record Replies(Database database, Layout layout) {

    /** What no screen is meant to show: the record's book-keeping, and every part of our own date and time. */
    private static final Set<String> NO_LOSS = Stream.concat(
                    Stream.of(Field.FUNCTION, Field.DATE, Field.TIME, Field.GEO_METHOD),
                    EnumSet.range(Field.TYPE_OF_SERVICE, Field.RESERVED_2).stream())
            .map(Field::path)
            .collect(Collectors.toUnmodifiableSet());

    /**
     * A reply.
     *
     * @param dynamic whether dynamic data went into it
     * @param findings what its message does not show as the database has it
     */
    record Reply(AliMessage message, boolean dynamic, List<Finding> findings) {
        boolean found() {
            return message instanceof AliRecord;
        }

        /** Its findings, and those of writing it that tell of a loss. */
        List<Finding> findingsWith(List<Finding> ofWriting) {
            return found()
                    ? Stream.concat(findings.stream(), ofWriting.stream())
                            .filter(finding -> !NO_LOSS.contains(finding.field()))
                            .toList()
                    : List.of();
        }
    }

    Reply reply(Bid bid, ZonedDateTime now) {
        Lookup found = Lookup.of(database, bid.number()).orElse(null);
        if (found == null) {
            return new Reply(new NotFound("9", bid.position(), bid.number(), null), false, List.of());
        }
        List<Finding> findings = new ArrayList<>(found.findings());
        AliRecord screen = found.call().toBuilder()
                .set(Field.RESPONSE_TYPE, "2")
                .set(Field.POSITION, bid.position())
                .set(Field.DATE, now.toLocalDate().toString())
                .set(Field.TIME, DateTimeFormatter.ofPattern("HH:mm:ss").format(now))
                .build();
        DynamicStore.Latest latest = found.dynamic();
        return new Reply(
                latest == null ? screen : FixNotice.on(screen, latest, now.toInstant(), layout, findings::add),
                latest != null,
                findings);
    }
}
