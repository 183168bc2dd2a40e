package io.aligateway.screen;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Excerpt;
import io.aligateway.model.MessageReader;
import io.aligateway.model.NoScreen;
import io.aligateway.text.Source;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a capture of a feed, a file of call records, or a text file of screens that were pasted without STX and ETX. */
public final class SpillReader implements MessageReader {

    private final FrameReader frames;
    private final SpillDecoder decoder;
    private final boolean ofRecords;
    private long withoutScreen;
    private Frame last = Frame.sound(new byte[0], 0);

    /** Takes over the stream, which may be gzip or zip. */
    public SpillReader(InputStream in, SpillDecoder decoder, CheckByte checkByte) throws IOException {
        Source source = Source.open(in);
        this.ofRecords = decoder.holdsRecords(source);
        this.frames = ofRecords
                ? decoder.recordsOf(source, checkByte)
                : new FrameReader(
                        source.whole(),
                        checkByte,
                        text -> ScreenBounds.firstLength(decoder.screens(), text),
                        decoder.screens().hasNumberLineFirst());
        this.decoder = decoder;
    }

    @Override
    public @Nullable AliMessage next() throws IOException {
        for (Frame frame = frames.next(); frame != null; frame = frames.next()) {
            last = frame;
            // In a file with no sign of a call record, text that is no screen is a fault.
            AliMessage message = ofRecords || decoder.isRecord(frame)
                    ? decoder.decode(frame)
                    : decoder.screens().decode(frame);
            if (!(message instanceof NoScreen text)) {
                return message;
            }
            withoutScreen += text.isRecord() ? 1 : 0;
        }
        return null;
    }

    /** How many call records {@link #next} has passed over so far, because they have no screen. */
    public long recordsWithoutScreen() {
        return withoutScreen;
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
