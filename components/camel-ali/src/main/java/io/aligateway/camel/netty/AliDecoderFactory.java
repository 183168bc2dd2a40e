package io.aligateway.camel.netty;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.camel.component.netty.DefaultChannelHandlerFactory;

/**
 * Gives each connection its own decoder, which turns bytes into {@link Frame}s. Damaged frames and noise are passed on
 * too, so that nothing is dropped unseen: unmarshalling one fails with its cause.
 */
public class AliDecoderFactory extends DefaultChannelHandlerFactory {

    private boolean checkByte;

    public AliDecoderFactory() {}

    public boolean isCheckByte() {
        return checkByte;
    }

    /** Whether a check byte follows each frame. */
    public void setCheckByte(boolean checkByte) {
        this.checkByte = checkByte;
    }

    @Override
    public ChannelHandler newChannelHandler() {
        return new Decoder(checkByte ? CheckByte.PRESENT : CheckByte.ABSENT);
    }

    private static final class Decoder extends SimpleChannelInboundHandler<ByteBuf> {

        private final Queue<Frame> frames = new ArrayDeque<>();
        private final Framer framer;

        Decoder(CheckByte checkByte) {
            framer = new Framer(checkByte, frames::add);
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
            framer.accept(ByteBufUtil.getBytes(bytes), 0, bytes.readableBytes());
            passOn(context);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            framer.finish();
            passOn(context);
            context.fireChannelInactive();
        }

        private void passOn(ChannelHandlerContext context) {
            while (!frames.isEmpty()) {
                context.fireChannelRead(frames.remove());
            }
        }
    }
}
