package io.aligateway.sink;

import io.aligateway.journal.Event;
import io.aligateway.journal.Resends;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.part.PartLink;
import io.aligateway.wire.Backoff;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The past events that a sink is to get again. It has its own pauses, so that a live message never waits out one of them. */
final class Resending {
    /** An attempt that hangs delays a live message, so resent ones are tried this many times less often. */
    private static final int PATIENCE = 3;

    /** An event, and the request that it is part of. */
    record Turn(Resends.Resend resend, Event event) {}

    private final Resends resends;
    private final Sink sink;
    private final String reader;
    private final Duration interval;
    private final Backoff backoff = new Backoff();

    /** Spares the journal a question after each live message. */
    private boolean mayHaveWork = true;

    private long notBefore = System.nanoTime();

    Resending(Resends resends, Sink sink, Duration interval) {
        this.resends = resends;
        this.sink = sink;
        this.reader = Sink.readerOf(sink.name());
        this.interval = interval;
    }

    /** An old heartbeat would only mislead, and an old erase would clear the live call at its position. */
    static Set<String> kindsOf(Sink sink) {
        return sink.kinds().stream()
                .filter(Predicate.not(Kind.HEARTBEAT.key()::equals))
                .filter(kind -> !kind.equals(Kind.ERASE.key()) || !PartLink.isUri(sink.uri()))
                .collect(Collectors.toSet());
    }

    /** Null if there is none, or its time has not come. */
    @Nullable
    Turn next() {
        if (!mayHaveWork || System.nanoTime() - notBefore < 0) {
            return null;
        }
        for (Resends.Resend resend : resends.of(reader)) {
            Optional<Event> event = resends.next(resend, kindsOf(sink));
            if (event.isPresent()) {
                return new Turn(resend, event.get());
            }
            resends.remove(resend);
            LoggerFactory.getLogger(Resending.class)
                    .info("{} has finished resending {} messages", sink.id(), resend.done());
        }
        mayHaveWork = false;
        return null;
    }

    void done(Resends.Resend resend, Event event, String outcome, List<Finding> findings) {
        resends.done(reader, resend, event, outcome, findings);
        backoff.reset();
        notBefore = System.nanoTime() + (outcome.equals(Deliveries.DELIVERED) ? interval.toNanos() : 0);
    }

    void failed(Duration asked) {
        notBefore = System.nanoTime()
                + Collections.max(List.of(backoff.next().multipliedBy(PATIENCE), asked, interval))
                        .toNanos();
    }

    /** Says that the requests have changed. */
    void look() {
        mayHaveWork = true;
        notBefore = System.nanoTime();
    }
}
