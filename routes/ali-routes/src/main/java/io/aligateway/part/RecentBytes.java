package io.aligateway.part;

import io.aligateway.camel.link.WireTap;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** The last bytes of a part's link, in both directions. They are kept in memory only, and the oldest make room. Thread-safe. */
public final class RecentBytes implements WireTap {
    public static final int MAX_BYTES = 8192;

    private static final int MAX_BURSTS = 100;
    private static final int LONGEST_BURST = 1024;

    /** A serial port hands over a few bytes at a time. Those that follow each other this closely are one burst. */
    private static final Duration GAP = Duration.ofMillis(250);

    /** Bytes that went one way without a break. */
    private static final class Burst {
        final Instant time = Timestamps.now();
        final String peer;
        final Direction direction;
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        Burst(String peer, Direction direction) {
            this.peer = peer;
            this.direction = direction;
        }
    }

    private final Deque<Burst> bursts = new ArrayDeque<>();
    private int size;
    private long lastAt;

    @Override
    public synchronized void passed(String peer, Direction direction, byte[] bytes) {
        boolean unbroken = System.nanoTime() - lastAt < GAP.toNanos();
        lastAt = System.nanoTime();
        for (int from = Math.max(bytes.length - MAX_BYTES, 0); from < bytes.length; unbroken = true) {
            Burst last = bursts.peekLast();
            if (last == null
                    || !unbroken
                    || last.direction != direction
                    || !last.peer.equals(peer)
                    || last.bytes.size() == LONGEST_BURST) {
                last = new Burst(peer, direction);
                bursts.add(last);
            }
            int length = Math.min(bytes.length - from, LONGEST_BURST - last.bytes.size());
            last.bytes.write(bytes, from, length);
            from += length;
            size += length;
        }
        while (size > MAX_BYTES || bursts.size() > MAX_BURSTS) {
            size -= bursts.remove().bytes.size();
        }
    }

    /** Oldest first. */
    public List<Map<String, Object>> toTree() {
        List<Supplier<Map<String, Object>>> copies = new ArrayList<>();
        // The link waits for this lock, so only the copying is done under it.
        synchronized (this) {
            for (Burst burst : bursts) {
                byte[] bytes = burst.bytes.toByteArray();
                copies.add(() -> Trees.of(
                        "time", Timestamps.text(burst.time),
                        "direction", burst.direction.name().toLowerCase(Locale.ROOT),
                        "peer", burst.peer,
                        "hex", HexFormat.of().withUpperCase().formatHex(bytes),
                        "text", ByteNames.spelled(bytes)));
            }
        }
        return copies.stream().map(Supplier::get).toList();
    }
}
