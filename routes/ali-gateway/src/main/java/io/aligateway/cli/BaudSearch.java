package io.aligateway.cli;

import io.aligateway.camel.serial.TunableWire;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Listens at one speed after another until one gives clean text. No speed is ever ruled out, and nothing is written. */
final class BaudSearch {

    private static final Duration TICK = Duration.ofMillis(100);

    /** A gap this long ends a screen, with its check byte. */
    private static final Duration PAUSE = Duration.ofMillis(500);

    /**
     * Longer than the gap between heartbeats. A turn must end even in silence, since a much slower signal looks like
     * a series of breaks, which the system discards.
     */
    private static final Duration QUIET_TURN = Duration.ofSeconds(150);

    /** With this many, a turn ends in the middle of a screen, so that one call tests several speeds. */
    private static final int PLAIN_GARBAGE = 24;

    /** Enough to show the check byte on a line that never pauses, where the last one may still be on its way. */
    private static final int ENOUGH_FRAMES = 3;

    private final TunableWire wire;
    private final List<BaudTrial> trials;
    private final LongSupplier nanos;

    /** @param rates the likeliest first, at which the wire is open */
    BaudSearch(TunableWire wire, List<Integer> rates, LongSupplier nanos) {
        this.wire = wire;
        this.trials = rates.stream().distinct().map(BaudTrial::new).toList();
        this.nanos = nanos;
    }

    List<BaudTrial> run(BooleanSupplier stopping, Consumer<BaudTrial> progress) throws IOException {
        BaudTrial trial = trials.get(0);
        while (true) {
            listen(trial, stopping, progress);
            boolean failed = trial.endTurn();
            if (trial.verdict() == BaudTrial.Verdict.CLEAN || stopping.getAsBoolean()) {
                return trials;
            }
            // Once the line is known to be live, a speed that hears nothing must not keep getting the next turn.
            if (failed || trials.stream().anyMatch(other -> other.deferrals() > 0)) {
                trial.defer();
            }
            trial = next(trial, failed);
            wire.setBaud(trial.baud());
        }
    }

    private void listen(BaudTrial trial, BooleanSupplier stopping, Consumer<BaudTrial> progress) throws IOException {
        trial.startTurn();
        long lastByte = nanos.getAsLong();
        long lastFrame = lastByte;
        long frames = 0;
        boolean over = false;
        while (!over && !stopping.getAsBoolean()) {
            progress.accept(trial);
            byte[] bytes = wire.read(TICK);
            long now = nanos.getAsLong();
            if (bytes.length > 0) {
                trial.add(bytes);
                lastByte = now;
                long sound = trial.sample().frames().sound();
                lastFrame = sound > frames ? now : lastFrame;
                frames = sound;
            }
            boolean paused = now - lastByte >= PAUSE.toNanos();
            over = isDecided(trial, paused, frames)
                    || (paused && !trial.sample().hasCleanText() && now - lastFrame >= QUIET_TURN.toNanos());
        }
    }

    private static boolean isDecided(BaudTrial trial, boolean paused, long frames) {
        LineSample sample = trial.sample();
        return sample.isFull()
                || switch (trial.judge()) {
                    // The end of a frame, without its start, says nothing about the check byte.
                    case CLEAN -> paused ? frames > 0 || !sample.isDelimited() : frames > ENOUGH_FRAMES;
                    case GARBAGE -> paused || sample.faults() >= PLAIN_GARBAGE || sample.size() >= BaudTrial.PLENTY;
                    case FAULTY -> sample.size() >= BaudTrial.PLENTY;
                    case NOT_TRIED, SILENT, TOO_FEW, UNKNOWN_PARITY -> false;
                };
    }

    /** Of the speeds deferred least: the likeliest after a failure, and the next in line after a quiet turn. */
    private BaudTrial next(BaudTrial last, boolean failed) {
        List<BaudTrial> others = new ArrayList<>(trials);
        Collections.rotate(others, failed ? 0 : -trials.indexOf(last));
        others.remove(last);
        return others.stream()
                .min(Comparator.comparingInt(BaudTrial::deferrals))
                .orElse(last);
    }
}
