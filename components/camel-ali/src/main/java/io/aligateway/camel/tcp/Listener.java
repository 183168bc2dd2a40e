package io.aligateway.camel.tcp;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.link.Link;
import io.aligateway.camel.link.Transport;
import io.aligateway.text.Failures;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import org.apache.camel.component.netty.NettyServerBootstrapConfiguration;
import org.apache.camel.component.netty.SingleTCPNettyServerBootstrapFactory;

/** Accepts connections, on camel-netty's server. */
final class Listener implements Transport {

    private final AliTcpEndpoint endpoint;
    private final Channels channels;
    private final AllowList allowed;
    private final EventLoops loops;
    private final SingleTCPNettyServerBootstrapFactory server = new SingleTCPNettyServerBootstrapFactory();

    Listener(AliTcpEndpoint endpoint, Channels channels) {
        this.endpoint = endpoint;
        this.channels = channels;
        this.allowed = AllowList.of(endpoint.getAllowedAddresses());
        this.loops = new EventLoops();
    }

    @Override
    public void start(Link link) throws IOException {
        NettyServerBootstrapConfiguration configuration = new NettyServerBootstrapConfiguration();
        configuration.setHost(endpoint.getHost());
        configuration.setPort(endpoint.getPort());
        configuration.setBossGroup(loops.group());
        configuration.setWorkerGroup(loops.group());
        server.init(endpoint.getCamelContext(), configuration, new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                admit(channel, link);
            }
        });
        try {
            server.start();
        } catch (RuntimeException e) {
            String reason = e.getCause() instanceof BindException
                            && Failures.describe(e).contains("in use")
                    ? "another program has the port"
                    : Failures.describe(requireNonNullElse(e.getCause(), e));
            throw new IOException("cannot listen on " + endpoint.address() + ": " + reason, e);
        }
        link.unconnected("waiting for a connection");
    }

    @SuppressWarnings(
            "FutureReturnValueIgnored") // each failure ends in a closed channel, and a close that fails leaves nothing
    // to do
    private void admit(Channel channel, Link link) {
        InetSocketAddress peer = (InetSocketAddress) channel.remoteAddress();
        String host = peer.getAddress().getHostAddress();
        if (!allowed.allows(peer)) {
            link.refused(host, "its address is not among the allowedAddresses");
            channel.close();
            return;
        }
        server.addChannel(channel);
        channels.prepare(channel)
                .thenAccept(wire -> link.accept(wire, endpoint.getMaxConnections()))
                .whenComplete((accepted, failure) -> {
                    if (failure != null) {
                        link.refused(host, Failures.describe(requireNonNullElse(failure.getCause(), failure)));
                        channel.close();
                    }
                });
    }

    @Override
    public void stop() {
        try {
            server.stop();
        } finally {
            loops.release();
        }
    }
}
