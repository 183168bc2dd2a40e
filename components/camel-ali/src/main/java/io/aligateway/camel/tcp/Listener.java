package io.aligateway.camel.tcp;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.link.Transport;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import java.io.IOException;
import java.net.BindException;
import java.util.function.Consumer;
import org.apache.camel.component.netty.NettyServerBootstrapConfiguration;
import org.apache.camel.component.netty.SingleTCPNettyServerBootstrapFactory;

/** Accepts connections, on camel-netty's server. */
final class Listener implements Transport {

    private final AliTcpEndpoint endpoint;
    private final SingleTCPNettyServerBootstrapFactory server = new SingleTCPNettyServerBootstrapFactory();

    Listener(AliTcpEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public void start(Consumer<Wire> handler) throws IOException {
        NettyServerBootstrapConfiguration configuration = new NettyServerBootstrapConfiguration();
        configuration.setHost(endpoint.getHost());
        configuration.setPort(endpoint.getPort());
        // The event loop only moves bytes; each connection's own thread does the work.
        configuration.setWorkerCount(1);
        server.init(endpoint.getCamelContext(), configuration, new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                server.addChannel(channel);
                NettyWire.install(channel, handler);
            }
        });
        try {
            server.start();
        } catch (RuntimeException e) {
            String reason = e.getCause() instanceof BindException
                            && Failures.describe(e).contains("in use")
                    ? "another program has the port"
                    : Failures.describe(requireNonNullElse(e.getCause(), e));
            throw new IOException(
                    "cannot listen on " + endpoint.getHost() + ":" + endpoint.getPort() + ": " + reason, e);
        }
    }

    @Override
    public void stop() {
        server.stop();
    }
}
