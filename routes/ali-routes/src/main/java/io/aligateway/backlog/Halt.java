package io.aligateway.backlog;

/** Thrown by a step to have its route stopped: the work stays in the backlog, and nothing is tried until someone starts the route. */
public final class Halt extends RuntimeException {

    public Halt(String remedy) {
        super(remedy);
    }
}
