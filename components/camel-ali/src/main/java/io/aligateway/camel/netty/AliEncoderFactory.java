package io.aligateway.camel.netty;

import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToByteEncoder;
import java.io.IOException;
import java.io.InputStream;
import org.apache.camel.component.netty.DefaultChannelHandlerFactory;

/**
 * Writes a {@link Frame}, or the bytes that the {@code ali} data format marshalled, with or without a check byte. Other
 * bytes, such as a bare ACK, pass unchanged. A failed exchange, whose reply is its exception, is answered with NAK.
 */
public class AliEncoderFactory extends DefaultChannelHandlerFactory {

    private boolean checkByte;

    public AliEncoderFactory() {}

    public boolean isCheckByte() {
        return checkByte;
    }

    /** Whether to write a check byte after each frame. */
    public void setCheckByte(boolean checkByte) {
        this.checkByte = checkByte;
    }

    @Override
    public ChannelHandler newChannelHandler() {
        return new Encoder(checkByte);
    }

    private static final class Encoder extends MessageToByteEncoder<Object> {

        private final boolean checkByte;

        Encoder(boolean checkByte) {
            this.checkByte = checkByte;
        }

        @Override
        public boolean acceptOutboundMessage(Object message) {
            return !(message instanceof ByteBuf);
        }

        @Override
        protected void encode(ChannelHandlerContext context, Object message, ByteBuf out) throws IOException {
            if (message instanceof Throwable) {
                out.writeByte(Control.NAK);
                return;
            }
            byte[] bytes = bytesOf(message);
            out.writeBytes(
                    bytes.length > 0 && bytes[0] == Control.STX
                            ? FrameReader.single(bytes).toSend(checkByte)
                            : bytes);
        }

        private static byte[] bytesOf(Object message) throws IOException {
            if (message instanceof Frame frame) {
                return frame.toSend(false);
            }
            if (message instanceof InputStream in) {
                return in.readAllBytes();
            }
            if (message instanceof byte[] bytes) {
                return bytes;
            }
            throw new IllegalArgumentException("cannot send a "
                    + message.getClass().getSimpleName() + ": marshal it with the ali data format first");
        }
    }
}
