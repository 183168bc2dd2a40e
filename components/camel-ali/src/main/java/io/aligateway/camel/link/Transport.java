package io.aligateway.camel.link;

import io.aligateway.wire.Wire;
import java.util.function.Consumer;

/** Opens the connections of one link. */
public interface Transport {

    /** Starts to hand over connections. The handler must not block, and closes each. */
    void start(Consumer<Wire> handler) throws Exception;

    /** Closes whatever is still open. */
    void stop();
}
