package io.aligateway.camel.link;

import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;

/** The transport of a link that opens its one connection itself, and opens it again for ever. */
public abstract class Dialer implements Transport {

    /** A connection that ends sooner was no success: a peer that accepts and closes at once is dialled ever more slowly. */
    private static final Duration STABLE = Duration.ofSeconds(1);

    protected Dialer() {}

    /** Opens the connection. The message of a failure should say what to do about it. */
    protected abstract Wire open() throws IOException;

    @Override
    public void start(Link link) throws Exception {
        link.attempt(Duration.ZERO, () -> dial(link, new Backoff()));
    }

    private void dial(Link link, Backoff backoff) {
        Runnable again = () -> link.attempt(backoff.next(), () -> dial(link, backoff));
        try {
            Wire wire = open();
            long opened = System.nanoTime();
            link.serveDialled(wire, ended -> {
                if (ended.hasPassedFrames() || System.nanoTime() - opened > STABLE.toNanos()) {
                    backoff.reset();
                }
                again.run();
            });
        } catch (IOException | RuntimeException e) {
            link.unconnected(Failures.describe(e));
            again.run();
        }
    }
}
