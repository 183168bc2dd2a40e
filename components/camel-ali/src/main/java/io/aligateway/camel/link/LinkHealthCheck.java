package io.aligateway.camel.link;

import java.util.Map;
import java.util.Objects;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.impl.health.AbstractHealthCheck;

/** A link's state as a Camel health check, in the group {@code ali-link}. */
final class LinkHealthCheck extends AbstractHealthCheck {

    private final LinkStatus status;

    LinkHealthCheck(LinkEndpoint endpoint) {
        super("ali-link", "ali-link:" + endpoint.address());
        this.status = endpoint.status();
        setCamelContext(endpoint.getCamelContext());
    }

    /** A listener that waited to be ready until a peer connected would never be sent one. */
    @Override
    public boolean isReadiness() {
        return false;
    }

    /** A restart does not mend a cable. */
    @Override
    public boolean isLiveness() {
        return false;
    }

    @Override
    protected void doCall(HealthCheckResultBuilder result, Map<String, Object> options) {
        LinkState state = status.state();
        result.state(state == LinkState.UP ? State.UP : State.DOWN)
                .message(status.detail())
                .detail("link.state", state.key())
                .detail("link.last_frame", Objects.toString(status.lastFrame(), ""));
        for (LinkCounter counter : LinkCounter.values()) {
            result.detail("link." + counter.key(), status.count(counter));
        }
    }
}
