package io.aligateway.camel.tcp;

import io.aligateway.wire.Wire;
import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import java.net.SocketOption;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import jdk.net.ExtendedSocketOptions;

/** Makes a {@link Wire} of each of an endpoint's channels, whichever side opened it. */
final class Channels {

    /** With these, the kernel finds a peer that has vanished within a minute, even if that peer has no heartbeats. */
    private static final Map<SocketOption<Integer>, Integer> KEEP_ALIVE = Map.of(
            ExtendedSocketOptions.TCP_KEEPIDLE,
            30,
            ExtendedSocketOptions.TCP_KEEPINTERVAL,
            10,
            ExtendedSocketOptions.TCP_KEEPCOUNT,
            3);

    private final AliTcpEndpoint endpoint;
    private final boolean telnet;
    private final boolean mayWrite;

    Channels(AliTcpEndpoint endpoint, boolean mayWrite) {
        this.endpoint = endpoint;
        this.telnet = endpoint.isTelnet();
        this.mayWrite = mayWrite;
    }

    /** The wire, once the channel is connected and any TLS handshake is done. */
    CompletableFuture<Wire> prepare(Channel channel) {
        channel.config().setOption(ChannelOption.TCP_NODELAY, true);
        channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
        // A system that lacks one of these answers false, and keeps its own default.
        KEEP_ALIVE.forEach((option, value) -> channel.config().setOption(NioChannelOption.of(option), value));
        Tls tls = endpoint.certificates();
        if (tls != null) {
            channel.pipeline().addLast(tls.newHandler());
        }
        return NettyWire.install(channel, tls != null)
                .thenApply(wire -> telnet ? new TelnetWire(wire, mayWrite) : wire);
    }
}
