package io.aligateway.link;

/** Cuts bytes into frames as they come. */
interface Cutter {

    void accept(byte[] bytes, int from, int count);

    /** Passes on what is still held. */
    void finish();
}
