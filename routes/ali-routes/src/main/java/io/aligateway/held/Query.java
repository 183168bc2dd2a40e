package io.aligateway.held;

import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request to the server.
 *
 * @param certificate the subject of the client's certificate, if it has shown one
 * @param authorization the header; empty if there is none
 * @param authority the host and port under which the client knows the server
 * @param segment the end of a location URI; null for a request to the server's own address
 * @param body null for a GET
 * @param takesPidf whether the client would rather have the bare PIDF-LO
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record Query(
        InetSocketAddress peer,
        @Nullable String certificate,
        String authorization,
        String authority,
        @Nullable String segment,
        byte @Nullable [] body,
        boolean takesPidf) {

    String address() {
        return NetUtil.toSocketAddressString(peer);
    }

    /** Leaves the secrets and the caller's data out. */
    @Override
    public String toString() {
        return "Query[from " + address() + "]";
    }
}
