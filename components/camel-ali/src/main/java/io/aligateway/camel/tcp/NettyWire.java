package io.aligateway.camel.tcp;

import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.util.NetUtil;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A Netty channel as plain reads and writes. It reads only when asked, so a fast sender waits in TCP and not in memory. */
@SuppressWarnings("FutureReturnValueIgnored") // a close that fails leaves nothing to do
final class NettyWire implements Wire {

    private static final byte[] END = new byte[0];
    private static final long WRITE_TIMEOUT_SECONDS = 5;

    private final Channel channel;
    private final BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
    private volatile String peer = "";
    private volatile String ending = "closed by the peer";

    private NettyWire(Channel channel) {
        this.channel = channel;
    }

    /** Hands the channel to the handler once it is connected. */
    static void install(Channel channel, Consumer<Wire> handler) {
        channel.config().setAutoRead(false);
        // A peer that has stopped sending still waits for its answers, and one that takes no answers may have sent
        // more.
        channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        channel.config().setAutoClose(false);
        channel.pipeline().addLast(new NettyWire(channel).new Inbound(handler));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the end is marked by identity
    public byte[] read(Duration timeout) throws IOException {
        if (arrived.isEmpty()) {
            channel.read();
        }
        try {
            byte[] bytes = arrived.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
            if (bytes == END) {
                arrived.add(END);
                throw new EOFException(ending);
            }
            return bytes == null ? new byte[0] : bytes;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        ChannelFuture written = channel.writeAndFlush(Unpooled.wrappedBuffer(bytes));
        if (!written.awaitUninterruptibly(WRITE_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            ending = "the peer has stopped reading";
            close();
            throw new IOException(ending);
        }
        if (!written.isSuccess()) {
            throw new IOException(Failures.describe(written.cause()), written.cause());
        }
    }

    @Override
    public String peer() {
        return peer;
    }

    @Override
    public void close() {
        channel.close();
    }

    private final class Inbound extends SimpleChannelInboundHandler<ByteBuf> {

        private final Consumer<Wire> handler;

        Inbound(Consumer<Wire> handler) {
            this.handler = handler;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            peer = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
            handler.accept(NettyWire.this);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            arrived.add(ByteBufUtil.getBytes(bytes));
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof ChannelInputShutdownEvent) {
                arrived.add(END);
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            arrived.add(END);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            ending = Failures.describe(cause);
            close();
        }
    }
}
