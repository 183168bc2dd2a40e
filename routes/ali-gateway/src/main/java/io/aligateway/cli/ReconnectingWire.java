package io.aligateway.cli;

import io.aligateway.simulation.Peer;
import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One connection after another, read in short steps so that the caller can stop between them. */
final class ReconnectingWire implements AutoCloseable {

    private static final Duration TICK = Duration.ofMillis(100);

    /** A sender that has restarted dials again without closing its old connection, which gives way once it is this quiet. */
    private static final Duration QUIET = Duration.ofSeconds(1);

    private final Peer.Opener opener;
    private final boolean listens;
    private final Consumer<String> news;
    private final Runnable onEnd;
    private final Backoff backoff = new Backoff();
    private @Nullable Wire wire;
    private @Nullable Wire successor;
    private long lastByte;
    private long nextAttempt = System.nanoTime();

    /** @param onEnd runs after the last byte of each connection */
    ReconnectingWire(Peer.Opener opener, boolean listens, Consumer<String> news, Runnable onEnd) {
        this.opener = opener;
        this.listens = listens;
        this.news = news;
        this.onEnd = onEnd;
    }

    /** Opens the first connection, for a caller that wants the failure and no second attempt. */
    void open() throws IOException {
        use(opener.open());
    }

    /** Empty if nothing came within a moment, or there is no connection. */
    byte[] read() throws InterruptedException {
        if (successor == null && (wire == null || (listens && System.nanoTime() - lastByte >= QUIET.toNanos()))) {
            successor = attempt();
        }
        if (wire == null && successor != null) {
            use(successor);
            successor = null;
        }
        byte[] bytes = readOpen();
        if (bytes.length == 0 && successor != null) {
            end("a new connection takes its place");
        }
        return bytes;
    }

    /** As {@link #read()}, without opening anything. */
    byte[] readOpen() {
        try {
            byte[] bytes = wire == null ? new byte[0] : wire.read(TICK);
            if (bytes.length > 0) {
                lastByte = System.nanoTime();
                backoff.reset();
            }
            return bytes;
        } catch (IOException e) {
            end(Failures.describe(e));
            return new byte[0];
        }
    }

    /** A failure leaves the connection open, since bytes that the sender wrote before it left may still be unread. */
    void answer(byte answer) {
        try {
            if (wire != null) {
                wire.write(new byte[] {answer});
            }
        } catch (IOException e) {
            tellOnce("A frame could not be answered: " + Failures.describe(e));
        }
    }

    private @Nullable Wire attempt() throws InterruptedException {
        if (System.nanoTime() - nextAttempt < 0) {
            Thread.sleep(TICK.toMillis());
            return null;
        }
        try {
            return opener.open();
        } catch (SocketTimeoutException nobodyDialled) {
            return null;
        } catch (IOException e) {
            tellOnce("ali: " + Failures.describe(e) + "; trying again");
            nextAttempt = System.nanoTime() + backoff.next().toNanos();
            return null;
        }
    }

    private void use(Wire opened) {
        wire = opened;
        lastByte = System.nanoTime();
        news.accept("Connected to " + opened.peer() + ".");
    }

    private void end(String reason) {
        if (wire != null) {
            news.accept("The connection to " + wire.peer() + " has ended: " + reason + ".");
            wire.close();
            wire = null;
            onEnd.run();
            // A busy serial server accepts each connection and closes it at once.
            nextAttempt = System.nanoTime() + (listens ? 0 : backoff.next().toNanos());
        }
    }

    private void tellOnce(String line) {
        if (backoff.isNews(line)) {
            news.accept(line);
        }
    }

    @Override
    public void close() {
        if (successor != null) {
            successor.close();
        }
        if (wire != null) {
            wire.close();
        }
    }
}
