package io.aligateway.backlog;

/** Has a backlog's route stopped: the work stays in the backlog, and nothing is tried until someone starts the route. */
public final class StopRouteException extends RuntimeException {
    public StopRouteException(String remedy) {
        super(remedy);
    }
}
