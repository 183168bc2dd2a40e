package io.aligateway.camel.link;

import static java.util.Objects.requireNonNull;

import io.aligateway.text.Failures;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/** One frame on its way to every receiver that was connected. It succeeds with the first, and fails with the last. */
final class Delivery {

    private final byte[] bytes;
    private final boolean heartbeat;
    private final AtomicInteger receiversLeft;
    private final CompletableFuture<Boolean> outcome = new CompletableFuture<>();

    Delivery(byte[] bytes, boolean heartbeat, int receivers) {
        this.bytes = bytes;
        this.heartbeat = heartbeat;
        this.receiversLeft = new AtomicInteger(receivers);
    }

    byte[] bytes() {
        return bytes;
    }

    boolean isHeartbeat() {
        return heartbeat;
    }

    void succeed() {
        outcome.complete(true);
    }

    void fail(IOException cause) {
        if (receiversLeft.decrementAndGet() == 0) {
            outcome.completeExceptionally(cause);
        }
    }

    void await() throws IOException, InterruptedException {
        try {
            outcome.get();
        } catch (ExecutionException e) {
            throw new IOException(Failures.describe(requireNonNull(e.getCause())), e.getCause());
        }
    }
}
