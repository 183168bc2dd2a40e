package io.aligateway.link;

/** Cuts bytes into frames as they come. Use one for each connection, from one thread at a time. */
public interface Cutter {

    void accept(byte[] bytes, int from, int count);

    /** Passes on what is still held. */
    void finish();

    /** Passes on the noise that is held, if any. A frame that has begun is left alone. */
    default void flushNoise() {}

    /** Whether no frame has begun, so that another cutter can take over once this one has finished. */
    boolean isBetweenFrames();
}
