package io.aligateway.camel.link;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a connection's steps, one at a time, whenever it is woken or a step is due. */
final class Stepper {

    /** A timer cannot be cancelled, and keeps an ended connection in memory until it is due. */
    private static final Duration LONGEST_TIMER = Duration.ofSeconds(30);

    private final Executor executor;

    /** The wakes that no step has followed yet. Above 0 before the start and after the end, so that none runs then. */
    private final AtomicInteger wakes = new AtomicInteger(1);

    private Supplier<@Nullable Duration> step = () -> null;
    private long timerDue = System.nanoTime();

    Stepper(Executor executor) {
        this.executor = executor;
    }

    /** Takes the first step on this thread. {@code steps} answers as {@link Conversation#step} does. */
    void start(Supplier<@Nullable Duration> steps) {
        step = steps;
        run();
    }

    void wake() {
        if (wakes.getAndIncrement() == 0) {
            executor.execute(this::run);
        }
    }

    /** As {@link #wake}, for a caller that would only wait for the step: it takes the step itself, unless one is under way. */
    void stepHere() {
        if (wakes.getAndIncrement() == 0 && stepOnce()) {
            executor.execute(this::run);
        }
    }

    private void run() {
        boolean again = true;
        while (again) {
            again = stepOnce();
        }
    }

    /** Says whether another step is due at once. */
    private boolean stepOnce() {
        int seen = wakes.get();
        Duration pause = step.get();
        if (pause == null || pause.isZero()) {
            return pause != null;
        }
        if (!pause.equals(Conversation.UNTIL_WOKEN)) {
            wakeAfter(Conversation.sooner(pause, LONGEST_TIMER).toNanos());
        }
        return wakes.addAndGet(-seen) > 0;
    }

    /** A timer that is due sooner will do: the step that it wakes sets the next. */
    private void wakeAfter(long nanos) {
        long now = System.nanoTime();
        if (timerDue - now <= 0 || timerDue - now > nanos) {
            timerDue = now + nanos;
            CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS, Runnable::run)
                    .execute(this::wake);
        }
    }
}
