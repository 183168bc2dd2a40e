package io.aligateway.state;

import io.aligateway.secret.Secrets;
import java.util.Collections;
import java.util.List;

/**
 * A state with its cause, in words that hold neither a caller's data nor a secret.
 *
 * @param provisional whether it only says that the first attempt is still under way, which is worth no alarm
 */
public record Condition(State state, String cause, boolean provisional) {
    public Condition {
        cause = Secrets.masked(cause);
    }

    public Condition(State state, String cause) {
        this(state, cause, false);
    }

    public static Condition up(String detail) {
        return new Condition(State.UP, detail);
    }

    public static Condition down(String cause) {
        return new Condition(State.DOWN, cause);
    }

    public static Condition stopped(String cause) {
        return new Condition(State.STOPPED, cause);
    }

    public static Condition starting(String detail) {
        return new Condition(State.DOWN, detail, true);
    }

    /** The worse of the two states, with both causes. */
    public Condition and(Condition other) {
        return new Condition(
                Collections.max(List.of(state, other.state)),
                cause.contains(other.cause) ? cause : cause + "; also, " + other.cause,
                provisional && other.provisional);
    }

    /** Whether this says more than the other did. A peer's port, or the length of a wait, differs at each attempt. */
    public boolean isNewsAfter(Condition other) {
        return state != other.state || (state != State.UP && !gist().equals(other.gist()));
    }

    private String gist() {
        return cause.replaceAll("\\d{4,}|\\d+ ?ms", "");
    }
}
