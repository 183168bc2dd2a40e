package io.aligateway.camel.link;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The state and the counts of one link, over all its connections. Nothing in it is a caller's data. Thread-safe. */
public final class LinkStatus {

    /** Told of each change of state, and of each new reason for a link not being up, in order. */
    public interface Listener {
        void changed(LinkState state, String detail);
    }

    /** The detail until the link has listened or dialled for the first time. */
    public static final String NOT_STARTED = "not started";

    private final Map<LinkCounter, LongAdder> counts = new EnumMap<>(LinkCounter.class);
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> afterFrames = new CopyOnWriteArrayList<>();
    private volatile Reading reading = new Reading(LinkState.DOWN, NOT_STARTED);
    private volatile @Nullable Instant lastFrame;
    private final List<String> peers = new CopyOnWriteArrayList<>();
    private long heardAt;

    LinkStatus() {
        for (LinkCounter counter : LinkCounter.values()) {
            counts.put(counter, new LongAdder());
        }
    }

    public LinkState state() {
        return reading.state();
    }

    public String detail() {
        return reading.detail();
    }

    /** The state with the detail that belongs to it. */
    public record Reading(LinkState state, String detail) {}

    /** Never waits, so a listener may ask too. */
    public Reading reading() {
        return reading;
    }

    public @Nullable Instant lastFrame() {
        return lastFrame;
    }

    public int connections() {
        return peers.size();
    }

    /** The other end of each open connection, oldest first. */
    public List<String> peers() {
        return List.copyOf(peers);
    }

    public long count(LinkCounter counter) {
        return requireNonNull(counts.get(counter)).sum();
    }

    public void addListener(Listener listener) {
        listeners.add(listener);
    }

    /** The action runs on a connection's thread whenever a frame has been routed, and answered if it gets an answer. */
    public void afterEachFrame(Runnable action) {
        afterFrames.add(action);
    }

    void answered() {
        afterFrames.forEach(Runnable::run);
    }

    public void removeListener(Listener listener) {
        listeners.remove(listener);
    }

    void add(LinkCounter counter, long amount) {
        requireNonNull(counts.get(counter)).add(amount);
    }

    /** A silent link stays so until a frame comes: a new connection to a mute peer is no recovery. */
    synchronized void opened(String peer) {
        peers.add(peer);
        if (state() == LinkState.DOWN) {
            heardAt = System.nanoTime();
            change(LinkState.UP, "connected to " + peer);
        }
    }

    /** {@code cause} is null for a connection that is closed only to be replaced. */
    synchronized void closed(String peer, @Nullable String cause) {
        peers.remove(peer);
        if (cause != null) {
            unconnected(cause);
        }
    }

    synchronized void unconnected(String cause) {
        if (peers.isEmpty() && (state() != LinkState.DOWN || !detail().equals(cause))) {
            change(LinkState.DOWN, cause);
        }
    }

    /** A sound frame was received or delivered. */
    synchronized void frame(boolean heartbeat) {
        add(LinkCounter.FRAMES, 1);
        add(LinkCounter.HEARTBEATS, heartbeat ? 1 : 0);
        lastFrame = Instant.now();
        heardAt = System.nanoTime();
        if (state() == LinkState.SILENT) {
            change(LinkState.UP, "frames are passing again");
        }
    }

    /** Makes the link silent, unless one of its connections has passed a frame within this time. */
    synchronized void silentAfter(long millis, String cause) {
        if (state() == LinkState.UP && System.nanoTime() - heardAt >= TimeUnit.MILLISECONDS.toNanos(millis)) {
            change(LinkState.SILENT, cause);
        }
    }

    /** Bytes come, but no frames. That says more than silence does, so it replaces that reason. */
    synchronized void garbled(String hint) {
        if (!detail().equals(hint)) {
            change(LinkState.SILENT, hint);
        }
    }

    private void change(LinkState next, String reason) {
        reading = new Reading(next, reason);
        listeners.forEach(listener -> listener.changed(next, reason));
    }
}
