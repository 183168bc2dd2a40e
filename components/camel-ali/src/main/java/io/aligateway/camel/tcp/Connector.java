package io.aligateway.camel.tcp;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.link.Dialer;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Dials the peer. camel-netty's client mode is not used, since it neither notices a silent peer nor says why a link is down. */
@SuppressWarnings("FutureReturnValueIgnored") // a close that fails leaves nothing to do
final class Connector extends Dialer {

    private static final int CONNECT_TIMEOUT_MILLIS = 5000;

    private final AliTcpEndpoint endpoint;
    private final Channels channels;
    private final EventLoops loops = new EventLoops();
    private volatile @Nullable Channel last;

    Connector(AliTcpEndpoint endpoint, Channels channels) {
        this.endpoint = endpoint;
        this.channels = channels;
    }

    @Override
    protected Wire open() throws IOException {
        // The name is looked up each time, since a standby may have taken it over.
        InetSocketAddress address = new InetSocketAddress(endpoint.getHost(), endpoint.getPort());
        if (address.isUnresolved()) {
            throw failure("the host's name is unknown");
        }
        CompletableFuture<CompletableFuture<Wire>> prepared = new CompletableFuture<>();
        ChannelFuture connecting = new Bootstrap()
                .group(loops.group())
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_TIMEOUT_MILLIS)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        last = channel;
                        prepared.complete(channels.prepare(channel));
                    }
                })
                .connect(address)
                .awaitUninterruptibly();
        if (!connecting.isSuccess()) {
            throw failure(Failures.describe(connecting.cause()).replaceFirst(": \\S*/.*", ""));
        }
        try {
            return prepared.join().join();
        } catch (CompletionException e) {
            connecting.channel().close();
            throw failure(Failures.describe(requireNonNullElse(e.getCause(), e)));
        }
    }

    private IOException failure(String reason) {
        return new ConnectException("cannot connect to " + endpoint.address() + ": " + reason);
    }

    @Override
    public void stop() {
        Channel open = last;
        if (open != null) {
            open.close().awaitUninterruptibly(2, TimeUnit.SECONDS);
        }
        loops.release();
    }
}
