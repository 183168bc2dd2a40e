package io.aligateway.screen;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Excerpt;
import io.aligateway.model.MessageReader;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a capture of a feed, or a text file of screens that were pasted without STX and ETX. */
public final class SpillReader implements MessageReader {

    private final FrameReader frames;
    private final SpillDecoder decoder;
    private Frame last = Frame.sound(new byte[0], 0);

    /** Takes over the stream, which may be gzip or zip. */
    public SpillReader(InputStream in, SpillDecoder decoder, CheckByte checkByte) throws IOException {
        this.frames = new FrameReader(in, checkByte, text -> ScreenBounds.firstLength(decoder, text));
        this.decoder = decoder;
    }

    @Override
    public @Nullable AliMessage next() throws IOException {
        Frame frame = frames.next();
        if (frame == null) {
            return null;
        }
        last = frame;
        return decoder.decode(frame);
    }

    @Override
    public byte[] lastBytes() {
        return last.bytes();
    }

    @Override
    public long lastOffset() {
        return last.offset();
    }

    @Override
    public Excerpt lastExcerpt() {
        return decoder.explain(last);
    }

    @Override
    public void close() throws IOException {
        frames.close();
    }
}
