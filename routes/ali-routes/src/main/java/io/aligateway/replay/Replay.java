package io.aligateway.replay;

import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Deposit;
import io.aligateway.carrier.MsagRoute;
import io.aligateway.database.Database;
import io.aligateway.database.Replays;
import io.aligateway.feed.Feed;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.DecodedFrame;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.FileHeader;
import io.aligateway.model.Rejection;
import io.aligateway.msag.MsagFile;
import io.aligateway.nena.NenaReader;
import io.aligateway.sink.Sink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries the error channel's entries again, with the layouts and rules that the configuration has now. */
public final class Replay {

    /** What became of one entry; {@code obstacle} is null if it was replayed. */
    public record Result(ErrorEntry entry, @Nullable String obstacle) {}

    private static final String CYCLE_GAP = "cycle-gap";
    private static final String CLOSED = "it has been replayed or dismissed already";

    private final Plan plan;
    private final Journal journal;

    public Replay(Plan plan, Journal journal) {
        this.plan = plan;
        this.journal = journal;
    }

    /** Replays the entries in their order. A carrier's records go into its inbox as one new file. */
    public List<Result> of(List<ErrorEntry> entries) throws IOException {
        Map<Long, String> obstacles = new HashMap<>();
        Map<Carrier, List<ErrorEntry>> records = new LinkedHashMap<>();
        for (ErrorEntry entry : inCycleOrder(entries)) {
            String obstacle = entry.resolution() != null
                    ? CLOSED
                    : switch (entry.sourceType()) {
                        case ErrorEntry.FEED -> frame(entry);
                        case ErrorEntry.SINK -> event(entry);
                        case ErrorEntry.CARRIER -> record(entry, records);
                        case ErrorEntry.MSAG -> guide(entry);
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

    /** The entries, with each file that was held for a gap moved before those that its counter says were sent after it. */
    private List<ErrorEntry> inCycleOrder(List<ErrorEntry> entries) throws IOException {
        List<ErrorEntry> ordered = new ArrayList<>();
        Map<Long, Integer> cycles = new HashMap<>();
        for (ErrorEntry entry : entries) {
            Integer cycle = cycleOf(entry);
            int place = ordered.size();
            if (cycle != null) {
                cycles.put(entry.number(), cycle);
                place = IntStream.range(0, place)
                        .filter(index -> ordered.get(index).source().equals(entry.source())
                                && Replays.cyclesAhead(
                                                cycles.getOrDefault(
                                                        ordered.get(index).number(), cycle),
                                                cycle)
                                        > 0)
                        .findFirst()
                        .orElse(place);
            }
            ordered.add(place, entry);
        }
        return ordered;
    }

    private @Nullable Integer cycleOf(ErrorEntry entry) throws IOException {
        Optional<Carrier> carrier = plan.carrier(entry.source());
        if (entry.resolution() != null
                || carrier.isEmpty()
                || !entry.rejection().code().equals(CYCLE_GAP)) {
            return null;
        }
        try (NenaReader held = new NenaReader(
                Files.newInputStream(plan.archive().resolve(entry.origin())),
                carrier.get().layout())) {
            return held.next() instanceof FileHeader header ? header.cycleCounter() : null;
        }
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
        AliMessage message = feed.get().decode(frame.get());
        if (message instanceof Rejection rejection) {
            return rejection.message();
        }
        return journal.errors().replay(entry, new DecodedFrame(frame.get(), message)) ? null : CLOSED;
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
            return release(entry, carrier.get().inbox());
        }
        if (entry.raw().length == 0) {
            return "a held file is not replayed: have it mended and sent again";
        }

        records.computeIfAbsent(carrier.get(), key -> new ArrayList<>()).add(entry);
        return null;
    }

    private @Nullable String guide(ErrorEntry entry) throws IOException {
        MsagRoute.Settings msag = plan.aliDatabase().msag();
        if (!entry.rejection().code().equals(MsagRoute.HELD)) {
            return "mend the file, and put it into the MSAG inbox again";
        }
        if (msag == null) {
            return "the configuration has no MSAG inbox";
        }
        MsagFile held = MsagFile.read(Files.newInputStream(plan.archive().resolve(entry.origin())));
        try (Database database = Database.open(plan.database())) {
            if (database.guide().isReplacedSince(held, entry.occurredAt())) {
                return "a later file has been loaded since, and this one would undo it";
            }
        }
        // The held file itself leaves the inbox only after its entry is made.
        try (Stream<Path> waiting = Files.list(msag.inbox())) {
            for (Path file : waiting.filter(Files::isRegularFile)
                    .filter(file -> !Deposit.isUnfinished(file.getFileName().toString()))
                    .toList()) {
                if (isOtherThan(file, plan.archive().resolve(entry.origin()))) {
                    return "another file waits in the MSAG inbox, and this one might undo it; try again once that has been taken";
                }
            }
        }
        return release(entry, msag.inbox());
    }

    private static boolean isOtherThan(Path file, Path archived) throws IOException {
        try {
            return Files.mismatch(file, archived) >= 0;
        } catch (NoSuchFileException justTaken) {
            return false;
        }
    }

    /** Puts a held file back into its inbox, under a name that passes the check that held it. */
    private @Nullable String release(ErrorEntry entry, Path inbox) throws IOException {
        Path held = plan.archive().resolve(entry.origin());
        Deposit.into(inbox, Carrier.REPLAY_PREFIX + held.getFileName(), out -> Files.copy(held, out));
        return journal.errors().resolve(List.of(entry), "replayed") > 0 ? null : CLOSED;
    }
}
