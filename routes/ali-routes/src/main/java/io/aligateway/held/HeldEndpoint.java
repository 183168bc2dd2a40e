package io.aligateway.held;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.ng911.held.HeldException;
import io.aligateway.text.Failures;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/**
 * Listens for HTTP, and routes each {@link Query} to its {@link Answer}. camel-netty-http would answer faults with pages of its own,
 * copy a stranger's headers into the exchange, and wait for a request for ever.
 */
final class HeldEndpoint extends DefaultEndpoint {

    /** The route runs on them. Each may hold a connection to the database, which has eight. */
    private static final int THREADS = 3;

    private static final int CONNECTIONS_PER_ADDRESS = 500;
    private static final long STOP_SECONDS = 10;

    private final HeldSettings settings;

    HeldEndpoint(CamelContext camel, HeldSettings settings) {
        this.settings = settings;
        setCamelContext(camel);
        setEndpointUri("held://" + settings.port());
    }

    @Override
    public Producer createProducer() {
        throw new UnsupportedOperationException("the HELD server only answers");
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        return new Server(processor);
    }

    private final class Server extends DefaultConsumer {

        private final Map<InetAddress, Integer> connections = new ConcurrentHashMap<>();
        private @Nullable EventLoopGroup threads;

        Server(Processor processor) {
            super(HeldEndpoint.this, processor);
        }

        @Override
        protected void doStart() throws Exception {
            super.doStart();
            threads = new NioEventLoopGroup(THREADS, new DefaultThreadFactory("held"));
            Throwable failure = new ServerBootstrap()
                    .group(threads)
                    .channel(NioServerSocketChannel.class)
                    .option(ChannelOption.SO_REUSEADDR, true)
                    .childHandler(new ChannelInitializer<SocketChannel>() {
                        @Override
                        protected void initChannel(SocketChannel channel) {
                            accept(channel);
                        }
                    })
                    .bind(settings.host(), settings.port())
                    .await()
                    .cause();
            if (failure != null) {
                doStop();
                throw new IOException(
                        "cannot listen on " + settings.host() + ":" + settings.port() + ": "
                                + Failures.describe(failure),
                        failure);
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // a failure to close leaves nothing to do
        private void accept(SocketChannel channel) {
            InetAddress address = channel.remoteAddress().getAddress();
            int open = connections.merge(address, 1, Integer::sum);
            channel.closeFuture()
                    .addListener(closed ->
                            connections.computeIfPresent(address, (key, count) -> count > 1 ? count - 1 : null));
            if (open > CONNECTIONS_PER_ADDRESS) {
                channel.close();
                return;
            }
            SslContext tls = settings.tls();
            if (tls != null) {
                channel.pipeline().addLast(tls.newHandler(channel.alloc()));
            }
            channel.pipeline().addLast(new HttpServerCodec(), new HttpBinding(this::route));
        }

        private Answer route(Query query) {
            Exchange exchange = createExchange(false);
            try {
                exchange.getMessage().setBody(query);
                getProcessor().process(exchange);
            } catch (Exception e) {
                exchange.setException(e);
            }
            try {
                return exchange.getException() == null && exchange.getMessage().getBody() instanceof Answer answer
                        ? answer
                        : Answer.of(requireNonNullElse(
                                        exchange.getException(HeldException.class),
                                        new HeldException(
                                                HeldException.Code.GENERAL, "the location cannot be looked up now"))
                                .toMarkup());
            } finally {
                releaseExchange(exchange, false);
            }
        }

        /** The threads answer what they have in hand, and close every channel as they end. */
        @Override
        protected void doStop() throws Exception {
            if (threads != null) {
                threads.shutdownGracefully(0, STOP_SECONDS, TimeUnit.SECONDS).await(STOP_SECONDS, TimeUnit.SECONDS);
                threads = null;
            }
            super.doStop();
        }
    }
}
