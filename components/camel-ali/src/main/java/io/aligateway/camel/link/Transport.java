package io.aligateway.camel.link;

/** Opens the connections of one link. */
public interface Transport {

    /** Starts to hand connections to the link. It must not wait for the first. */
    void start(Link link) throws Exception;

    /** Closes whatever is still open. */
    void stop();
}
