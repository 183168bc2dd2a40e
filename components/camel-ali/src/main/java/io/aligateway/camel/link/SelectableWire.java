package io.aligateway.camel.link;

import io.aligateway.wire.Wire;
import java.util.concurrent.Executor;

/** A wire that says when it has something to read, so that no thread has to wait on it. */
public interface SelectableWire extends Wire {

    /** The listener runs on the {@link #eventLoop()} or on a reader's thread whenever bytes, or the end, wait to be read. */
    void onInput(Runnable listener);

    /** Runs a task on the thread that moves this wire's bytes, where nothing may block. A write from there does not wait. */
    Executor eventLoop();
}
