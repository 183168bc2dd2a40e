package io.aligateway.camel.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.aligateway.bid.Bid;
import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.model.Rejection;
import io.aligateway.text.Failures;
import io.aligateway.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Reads one connection's bids, has each routed, and writes the route's reply. A bid is a line of digits, not a frame. */
final class BidAnswerer implements Conversation {
    private static final int MAX_LINE = 64;
    private static final byte[] HEARTBEAT = {Control.STX, 'H', Control.ETX};

    /** Where bids go. */
    interface Route {
        /** The reply to a {@link Bid}; null if there is none. Any other line comes as its bytes, with its rejection. */
        @Nullable
        Frame reply(Object body, @Nullable Rejection rejection);
    }

    private final Connection connection;
    private final Wire wire;
    private final LinkEndpoint options;
    private final LinkStatus status;
    private final Route route;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private long offset;
    private long lastByte = System.nanoTime();

    BidAnswerer(Connection connection, LinkEndpoint options, Route route) {
        this.connection = connection;
        this.wire = connection.wire();
        this.options = options;
        this.status = options.status();
        this.route = route;
    }

    @Override
    public @Nullable Duration step(boolean stopping) throws IOException {
        if (stopping || connection.isReplaced()) {
            return null;
        }
        byte[] bytes = connection.read();
        for (byte next : bytes) {
            accept(next & 0x7F);
        }
        lastByte = bytes.length > 0 ? System.nanoTime() : lastByte;
        if (Conversation.left(lastByte, options.getFrameTimeout()).isZero()) {
            endLine();
        }
        Duration unended = line.size() > 0 ? Conversation.left(lastByte, options.getFrameTimeout()) : UNTIL_WOKEN;
        return connection.nextRead(Conversation.sooner(unended, watchSilence()));
    }

    /** Returns when to look again. */
    private Duration watchSilence() {
        if (options.getIdleTimeout() == 0) {
            return UNTIL_WOKEN;
        }
        Duration left = Conversation.left(lastByte, options.getIdleTimeout());
        if (!left.isZero()) {
            return left;
        }
        connection.markSilent();
        status.silentAfter(options.getIdleTimeout(), "no bid or heartbeat comes");
        if (connection.isDialled() && wire.canBeHalfOpen()) {
            connection.replace();
        }
        // Another connection may have kept the link up, and may end.
        return Duration.ofMillis(options.getIdleTimeout());
    }

    /** Other control bytes are the bidder's answers to our replies, or a serial server's padding. */
    private void accept(int next) throws IOException {
        offset++;
        if (next >= ' ') {
            line.write(next);
        }
        if (next == '\r' || next == '\n' || line.size() == MAX_LINE) {
            endLine();
        }
    }

    private void endLine() throws IOException {
        String text = line.toString(US_ASCII);
        line.reset();
        if (text.equals(options.getBidHeartbeat())) {
            heard(true);
            wire.write(
                    options.isAck()
                            ? new byte[] {Control.ACK}
                            : Frame.sound(HEARTBEAT, 0).toSend(options.isCheckByte()));
        } else if (!text.isEmpty()) {
            answer(replyTo(text));
        }
    }

    private @Nullable Frame replyTo(String text) {
        Bid bid;
        try {
            bid = Bid.parse(text);
        } catch (IllegalArgumentException e) {
            status.add(LinkCounter.DAMAGED_FRAMES, 1);
            Frame bytes = Frame.sound(text.getBytes(US_ASCII), Math.max(offset - text.length() - 1, 0));
            route.reply(bytes.bytes(), bytes.reject("bad-bid", Failures.describe(e)));
            return null;
        }
        heard(false);
        return route.reply(bid, null);
    }

    /** With no reply to give, the bidder must try again or ask its other host: it is never told that there is no record. */
    private void answer(@Nullable Frame reply) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (options.isAck()) {
            bytes.write(reply == null ? Control.NAK : Control.ACK);
            status.add(LinkCounter.NAKS, reply == null ? 1 : 0);
        }
        if (reply != null) {
            bytes.writeBytes(reply.toSend(options.isCheckByte()));
        }
        if (bytes.size() > 0) {
            wire.write(bytes.toByteArray());
        }
    }

    private void heard(boolean heartbeat) {
        connection.markFrame();
        status.frame(heartbeat);
    }
}
