package io.aligateway.replay;

import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.database.Database;
import io.aligateway.feed.Feed;
import io.aligateway.feed.Received;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import io.aligateway.sink.Sink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tries the error channel's entries again, with the layouts and rules that the configuration has now. */
public final class Replay {

    /** What became of one entry; {@code obstacle} is null if it was replayed. */
    public record Result(ErrorEntry entry, @Nullable String obstacle) {}

    /** The code of the only held files that can be released. */
    public static final String CYCLE_GAP = "cycle-gap";

    static final String CLOSED = "it has been replayed or dismissed already";

    private final Plan plan;
    private final Journal journal;
    private final HeldFiles held;

    public Replay(Plan plan, Journal journal) {
        this.plan = plan;
        this.journal = journal;
        this.held = new HeldFiles(plan, journal.errors());
    }

    /** Replays the entries in their order. A carrier's records go into its inbox as one new file. */
    public List<Result> of(List<ErrorEntry> entries) throws IOException {
        Map<Long, String> obstacles = new HashMap<>();
        Map<Carrier, List<ErrorEntry>> records = new LinkedHashMap<>();
        for (ErrorEntry entry : held.ordered(entries)) {
            String obstacle = entry.resolution() != null
                    ? CLOSED
                    : switch (entry.sourceType()) {
                        case ErrorEntry.FEED -> frame(entry);
                        case ErrorEntry.SINK -> event(entry);
                        case ErrorEntry.CARRIER -> record(entry, records);
                        case ErrorEntry.MSAG -> held.releaseGuide(entry);
                        default -> "only its sender can send it again";
                    };
            if (obstacle != null) {
                obstacles.put(entry.number(), obstacle);
            }
        }
        for (Map.Entry<Carrier, List<ErrorEntry>> file : records.entrySet()) {
            try (Database database = Database.open(plan.database())) {
                obstacles.putAll(new RecordReplay(file.getKey(), database, journal.errors()).of(file.getValue()));
            }
        }
        return entries.stream()
                .map(entry -> new Result(entry, obstacles.get(entry.number())))
                .toList();
    }

    private @Nullable String frame(ErrorEntry entry) {
        Optional<Feed> feed = plan.feed(entry.source());
        Optional<StoredFrame> frame = journal.frame(requireNonNull(entry.journalSeq()));
        if (feed.isEmpty() || frame.isEmpty()) {
            return "the configuration has no feed '" + entry.source() + "', or the journal no longer has the frame";
        }
        if (frame.get().frame().damage() != null) {
            return "its bytes were damaged on the link, and no layout can make them trustworthy";
        }
        Received received = feed.get().receive(frame.get());
        AliMessage message = feed.get().decode(received);
        if (message instanceof Rejection rejection) {
            return rejection.message();
        }
        if (message.kind() == Kind.NO_SCREEN) {
            return "with the feed's layout it has no screen, so there is nothing to pass on; dismiss it";
        }
        return journal.errors().replay(entry, received.as(message)) ? null : CLOSED;
    }

    private @Nullable String event(ErrorEntry entry) {
        if (plan.sinks().stream().noneMatch(sink -> sink.name().equals(entry.source()))) {
            return "the configuration has no sink '" + entry.source() + "'";
        }
        return journal.errors().replayTo(entry, Sink.readerOf(entry.source())) ? null : CLOSED;
    }

    private @Nullable String record(ErrorEntry entry, Map<Carrier, List<ErrorEntry>> records) throws IOException {
        Optional<Carrier> carrier = plan.carrier(entry.source());
        if (carrier.isEmpty()) {
            return "the configuration has no carrier '" + entry.source() + "'";
        }
        if (entry.rejection().code().equals(CYCLE_GAP)) {
            return held.release(entry, carrier.get().inbox());
        }
        if (entry.raw().length == 0) {
            return "a held file is not replayed: have it mended and sent again";
        }
        records.computeIfAbsent(carrier.get(), key -> new ArrayList<>()).add(entry);
        return null;
    }
}
