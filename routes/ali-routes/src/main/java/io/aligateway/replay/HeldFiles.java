package io.aligateway.replay;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Deposit;
import io.aligateway.carrier.FileNames;
import io.aligateway.carrier.MsagInbox;
import io.aligateway.carrier.MsagPart;
import io.aligateway.database.Database;
import io.aligateway.database.Replays;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.FileHeader;
import io.aligateway.msag.MsagFile;
import io.aligateway.nena.NenaReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Releases a carrier's file that was held for a gap, and a guide that was held as possibly cut off. */
record HeldFiles(Plan plan, ErrorChannel errors) {

    /**
     * The entries in the order to replay them in. A carrier's file goes before those that its counter says were sent after it. Of two
     * guides the newer goes first, and the older is then refused.
     */
    List<ErrorEntry> ordered(List<ErrorEntry> entries) throws IOException {
        List<ErrorEntry> ordered = new ArrayList<>();
        Map<Long, Integer> cycles = new HashMap<>();
        for (ErrorEntry entry : entries) {
            Integer cycle = cycleOf(entry);
            Predicate<ErrorEntry> goesAfter;
            if (cycle != null) {
                cycles.put(entry.number(), cycle);
                goesAfter = other -> other.source().equals(entry.source())
                        && Replays.cyclesAhead(cycles.getOrDefault(other.number(), cycle), cycle) > 0;
            } else if (isGuide(entry)) {
                goesAfter = other -> isGuide(other) && other.number() < entry.number();
            } else {
                ordered.add(entry);
                continue;
            }
            ordered.add((int) ordered.stream().takeWhile(goesAfter.negate()).count(), entry);
        }
        return ordered;
    }

    /** Returns why the guide is not released, if it is not. */
    @Nullable
    String releaseGuide(ErrorEntry entry) throws IOException {
        MsagInbox msag = plan.aliDatabase().msag();
        if (!isGuide(entry)) {
            return "mend the file, and put it into the MSAG inbox again";
        }
        if (msag == null) {
            return "the configuration has no MSAG inbox";
        }
        MsagFile held = MsagFile.read(Files.newInputStream(archived(entry)));
        // The inbox is looked at first, so that a file which leaves it meanwhile is found in the database.
        boolean waiting = hasOtherFile(msag.inbox(), archived(entry));
        try (Database database = Database.open(plan.database())) {
            if (database.guide().isReplacedSince(held, entry.occurredAt())) {
                return "a later file has been loaded since, and this one would undo it";
            }
        }
        return waiting
                ? "another file waits in the MSAG inbox, and this one might undo it; try again once that has been taken"
                : release(entry, msag.inbox());
    }

    /** Puts the file back into its inbox, under a name that passes the check that held it. */
    @Nullable
    String release(ErrorEntry entry, Path inbox) throws IOException {
        Path held = archived(entry);
        Deposit.into(inbox, Carrier.REPLAY_PREFIX + held.getFileName(), out -> Files.copy(held, out));
        return errors.resolve(List.of(entry), "replayed") > 0 ? null : Replay.CLOSED;
    }

    private static boolean isGuide(ErrorEntry entry) {
        return entry.rejection().code().equals(MsagPart.HELD);
    }

    private Path archived(ErrorEntry entry) {
        return plan.archive().resolve(entry.origin());
    }

    private @Nullable Integer cycleOf(ErrorEntry entry) throws IOException {
        Optional<Carrier> carrier = plan.carrier(entry.source());
        if (entry.resolution() != null
                || carrier.isEmpty()
                || !entry.rejection().code().equals(Replay.CYCLE_GAP)) {
            return null;
        }
        try (NenaReader held = new NenaReader(
                Files.newInputStream(archived(entry)), carrier.get().layout())) {
            return held.next() instanceof FileHeader header ? header.cycleCounter() : null;
        }
    }

    /** The held file itself leaves the inbox only after its entry is made. */
    private static boolean hasOtherFile(Path inbox, Path held) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                inbox,
                file -> Files.isRegularFile(file)
                        && !FileNames.isPassedOver(file.getFileName().toString()))) {
            for (Path file : files) {
                if (differs(file, held)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean differs(Path file, Path held) throws IOException {
        try {
            return Files.mismatch(file, held) >= 0;
        } catch (NoSuchFileException justTaken) {
            return false;
        }
    }
}
