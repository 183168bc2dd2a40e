package io.aligateway.camel.tcp;

import io.aligateway.camel.link.SelectableWire;
import io.aligateway.text.Failures;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import io.netty.util.NetUtil;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A Netty channel as plain reads and writes. It reads only a little ahead, so a fast sender waits in TCP and not in memory. */
@SuppressWarnings("FutureReturnValueIgnored") // a close that fails leaves nothing to do
final class NettyWire implements SelectableWire {

    private static final byte[] END = new byte[0];
    private static final int READS_AHEAD = 1;
    private static final long WRITE_TIMEOUT_SECONDS = 5;

    private final Channel channel;
    private final BlockingQueue<byte[]> arrived = new LinkedBlockingQueue<>();
    private final CompletableFuture<SelectableWire> ready = new CompletableFuture<>();
    private final AtomicBoolean paused = new AtomicBoolean(true);
    private volatile String peer = "";
    private volatile Runnable onInput = () -> {};

    /** Null after an orderly close. */
    private volatile @Nullable String breakage;

    private NettyWire(Channel channel) {
        this.channel = channel;
    }

    /** The wire, once the channel is connected and, with {@code tls}, has shaken hands. */
    static CompletableFuture<SelectableWire> install(Channel channel, boolean tls) {
        channel.config().setAutoRead(false);
        // A peer that has stopped sending still waits for its answers, and one that takes no answers may have sent
        // more.
        channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        channel.config().setAutoClose(false);
        NettyWire wire = new NettyWire(channel);
        channel.pipeline().addLast(wire.new Inbound(tls));
        return wire.ready;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the end is marked by identity
    public byte[] read(Duration timeout) throws IOException {
        resume();
        try {
            byte[] bytes = timeout.isZero() ? arrived.poll() : arrived.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
            if (bytes == END) {
                arrived.add(END);
                throw breakage == null ? new EOFException("closed by the peer") : new IOException(breakage);
            }
            if (!arrived.isEmpty()) {
                onInput.run();
            }
            return bytes == null ? new byte[0] : bytes;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    @Override
    public void onInput(Runnable listener) {
        onInput = listener;
    }

    @Override
    public Executor eventLoop() {
        return task -> {
            if (channel.eventLoop().inEventLoop()) {
                task.run();
            } else {
                channel.eventLoop().execute(task);
            }
        };
    }

    /** The event loop goes on by itself while the reader keeps up, which spares waking it for each frame. */
    private void resume() {
        if (arrived.size() <= READS_AHEAD && paused.getAndSet(false)) {
            channel.read();
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        ChannelFuture written = channel.writeAndFlush(Unpooled.wrappedBuffer(bytes));
        if (!written.isDone() && channel.eventLoop().inEventLoop()) {
            channel.eventLoop().schedule(() -> giveUpUnless(written), WRITE_TIMEOUT_SECONDS, TimeUnit.SECONDS);
            return;
        }
        if (!written.awaitUninterruptibly(WRITE_TIMEOUT_SECONDS, TimeUnit.SECONDS) && giveUpUnless(written)) {
            throw new IOException(breakage);
        }
        if (!written.isSuccess()) {
            throw new IOException(Failures.describe(written.cause()), written.cause());
        }
    }

    private boolean giveUpUnless(ChannelFuture written) {
        if (written.isDone()) {
            return false;
        }
        breakage = "the peer has stopped reading";
        close();
        return true;
    }

    @Override
    public String peer() {
        return peer;
    }

    @Override
    public void close() {
        channel.close();
    }

    /** Netty's own words for plain text on a TLS port quote that text, which may be a call. */
    private static String describe(Throwable cause) {
        boolean plainText = cause instanceof NotSslRecordException || cause.getCause() instanceof NotSslRecordException;
        return plainText ? "the peer does not speak TLS" : Failures.describe(cause);
    }

    private final class Inbound extends SimpleChannelInboundHandler<ByteBuf> {

        private final boolean tls;

        Inbound(boolean tls) {
            this.tls = tls;
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            peer = NetUtil.toSocketAddressString((InetSocketAddress) channel.remoteAddress());
            if (tls) {
                channel.read();
            } else {
                ready.complete(NettyWire.this);
            }
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            arrived.add(ByteBufUtil.getBytes(bytes));
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            paused.set(true);
            resume();
            onInput.run();
        }

        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (event instanceof SslHandshakeCompletionEvent handshake) {
                if (handshake.isSuccess()) {
                    ready.complete(NettyWire.this);
                } else {
                    ready.completeExceptionally(
                            new IOException("the TLS handshake failed: " + describe(handshake.cause())));
                }
            } else if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
                end();
            }
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            end();
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            breakage = describe(cause);
            close();
        }

        private void end() {
            arrived.add(END);
            ready.completeExceptionally(new EOFException("closed by the peer"));
            onInput.run();
        }
    }
}
