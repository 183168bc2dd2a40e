package io.aligateway.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Deposit;
import io.aligateway.feed.Feed;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.DecodedFrame;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Rejection;
import io.aligateway.nena.NenaReader;
import io.aligateway.sink.Sink;
import io.aligateway.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tries the error channel's entries again, with the layouts and rules that the configuration has now. */
public final class Replay {

    /** What became of one entry; {@code obstacle} is null if it was replayed. */
    public record Result(ErrorEntry entry, @Nullable String obstacle) {}

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final String CLOSED = "it has been replayed or dismissed already";

    private final Plan plan;
    private final Journal journal;

    public Replay(Plan plan, Journal journal) {
        this.plan = plan;
        this.journal = journal;
    }

    /** Replays the entries in their order. A carrier's records go into its inbox as one new file. */
    public List<Result> of(List<ErrorEntry> entries) throws IOException {
        List<Result> results = new ArrayList<>();
        Map<Carrier, List<ErrorEntry>> records = new LinkedHashMap<>();
        for (ErrorEntry entry : entries) {
            String obstacle = entry.resolution() != null
                    ? CLOSED
                    : switch (entry.sourceType()) {
                        case ErrorEntry.FEED -> frame(entry);
                        case ErrorEntry.SINK -> event(entry);
                        case ErrorEntry.CARRIER -> record(entry, records);
                        default -> "only its sender can send it again";
                    };
            results.add(new Result(entry, obstacle));
        }
        for (Map.Entry<Carrier, List<ErrorEntry>> file : records.entrySet()) {
            drop(file.getKey(), file.getValue());
        }
        return results;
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
        if (entry.rejection().code().equals("cycle-gap")) {
            Path held = plan.archive().resolve(entry.origin());
            Deposit.into(
                    carrier.get().inbox(), Carrier.REPLAY_PREFIX + held.getFileName(), out -> Files.copy(held, out));
            return journal.errors().resolve(List.of(entry), "replayed") > 0 ? null : CLOSED;
        }
        if (entry.raw().length == 0) {
            return "a held file is not replayed: have it mended and sent again";
        }
        if (new NenaReader(new ByteArrayInputStream(entry.raw()), carrier.get().layout()).next() instanceof Rejection) {
            return "the record still does not fit the carrier's layout";
        }
        records.computeIfAbsent(carrier.get(), key -> new ArrayList<>()).add(entry);
        return null;
    }

    /** The records may come from files in different encodings, so each is given one that is told apart record by record. */
    private void drop(Carrier carrier, List<ErrorEntry> entries) throws IOException {
        Deposit.into(
                carrier.inbox(),
                Carrier.REPLAY_PREFIX + STAMP.format(Instant.now()) + "-"
                        + entries.get(0).number() + ".dat",
                out -> {
                    for (ErrorEntry entry : entries) {
                        out.write(
                                Encoding.of(entry.raw()) == Encoding.BYTES
                                        ? entry.raw()
                                        : Encoding.decode(entry.raw()).getBytes(UTF_8));
                        out.write(new byte[] {'\r', '\n'});
                    }
                });
        journal.errors().resolve(entries, "replayed");
    }
}
