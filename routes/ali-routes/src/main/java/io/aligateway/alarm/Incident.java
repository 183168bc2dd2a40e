package io.aligateway.alarm;

import io.aligateway.part.PartId;
import io.aligateway.state.State;
import io.aligateway.state.Status;
import java.time.Duration;
import java.time.Instant;

/**
 * One part's trouble, from its start until the part has stayed up for a while. A link that comes and goes is thus one incident, and its
 * outages add up. Its lengths of time are in nanoseconds of the monotonic clock.
 */
final class Incident {
    private final PartId part;
    private final Instant since;
    private long lookedAt;
    private long troubled;
    private long calm;
    private int outages;
    private boolean wasUp = true;
    private State state = State.DOWN;
    private String problem = "";
    private Instant upSince;

    /** Whether this process has raised the alarm. */
    private boolean raised;

    /** Whether an alarm is out, from this process or from the one before it. */
    private boolean open;

    Incident(PartId part, Instant since, boolean open, long now) {
        this.part = part;
        this.since = since;
        this.upSince = since;
        this.open = open;
        this.lookedAt = now;
    }

    /** {@code consequence} is what it means if the part is not up. */
    void observe(Status status, String consequence, long now) {
        if (status.isUp()) {
            calm = wasUp ? calm + now - lookedAt : 0;
            upSince = status.since();
        } else {
            troubled += wasUp ? 0 : now - lookedAt;
            outages += wasUp ? 1 : 0;
            calm = 0;
            state = status.state();
            problem = consequence + ": " + status.cause();
        }
        wasUp = status.isUp();
        lookedAt = now;
    }

    /** Has the alarm sent once more, since there is news. */
    void raiseAgain() {
        raised = false;
    }

    boolean isDue(Duration after) {
        return !raised && !wasUp && troubled >= after.toNanos();
    }

    boolean isOver(Duration clearAfter) {
        return wasUp && calm >= clearAfter.toNanos();
    }

    boolean isOpen() {
        return open;
    }

    boolean isRaised() {
        return raised;
    }

    Instant since() {
        return since;
    }

    Notice.Item raise() {
        raised = true;
        open = true;
        return new Notice.Item(
                part,
                state,
                since,
                problem + ". It began at " + Notice.clock(since)
                        + (outages > 1 ? ", and it comes and goes: " + outages + " times so far." : "."));
    }

    Notice.Item clear() {
        return new Notice.Item(
                part,
                State.UP,
                since,
                "Up again since " + Notice.clock(upSince) + ": " + part + ". The problem began at "
                        + Notice.clock(since) + (outages > 1 ? ", and there were " + outages + " outages." : "."));
    }

    Notice.Item clearRemoved() {
        return new Notice.Item(
                part, State.STOPPED, since, "Removed from the configuration, which ends its alarm: " + part + ".");
    }
}
