package io.aligateway.link;

import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.text.Encoding;
import io.aligateway.text.Source;
import io.aligateway.text.Text;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The frames of a file. In a text file with no STX or ETX, each pasted screen is a frame. */
public final class FrameReader implements Closeable {

    private final InputStream in;
    private final Queue<Frame> ready = new ArrayDeque<>();
    private final Cutter cutter;
    private final byte[] chunk = new byte[8192];
    private boolean ended;

    /** Takes over the stream, which may be gzip or zip. */
    public FrameReader(InputStream stream, CheckByte checkByte) throws IOException {
        this(stream, checkByte, text -> text.length);
    }

    /**
     * As the other constructor, for a reader that knows the layout.
     *
     * @param firstScreen gives the length, above 0, of the first screen in pasted text that may hold several
     */
    public FrameReader(InputStream stream, CheckByte checkByte, ToIntFunction<byte[]> firstScreen) throws IOException {
        this(stream, checkByte, firstScreen, true);
    }

    /** As that; {@code numberLineFirst} is false for a screen whose line with the phone number and the time is not its first. */
    public FrameReader(
            InputStream stream, CheckByte checkByte, ToIntFunction<byte[]> firstScreen, boolean numberLineFirst)
            throws IOException {
        Source source = Source.open(stream);
        in = source.stream(Text.WINDOWS_1252);
        boolean pasted = checkByte != CheckByte.PRESENT && isPlainText(source);
        cutter = pasted
                ? new PastedScreens(source.start(), firstScreen, numberLineFirst, ready::add)
                : new Framer(checkByte, source.start(), ready::add);
    }

    /** Takes over a stream of plain bytes, which the function's cutter is to cut. */
    public FrameReader(InputStream plain, Function<Consumer<Frame>, Cutter> cutters) {
        in = plain;
        cutter = cutters.apply(ready::add);
    }

    /**
     * The only frame in these bytes, with or without a check byte.
     *
     * @throws AliFormatException if there is none, or more than one
     */
    public static Frame single(byte[] bytes) {
        try (FrameReader reader = new FrameReader(new ByteArrayInputStream(bytes), CheckByte.DETECT)) {
            return reader.single();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * The only frame in the stream.
     *
     * @throws AliFormatException if there is none, or more than one
     */
    public Frame single() throws IOException {
        Frame first = next();
        if (first == null) {
            throw new AliFormatException(new Rejection("no-frame", "the input holds no frame", 0, null));
        }
        Frame second = first.damage() == null ? next() : null;
        if (second != null) {
            throw new AliFormatException(second.reject(
                    "several-frames", "more follows the first frame; read the input as a stream of frames"));
        }
        return first;
    }

    /** The next frame, or null at the end. */
    public @Nullable Frame next() throws IOException {
        while (ready.isEmpty() && !ended) {
            int count = in.read(chunk);
            ended = count < 0;
            if (ended) {
                cutter.finish();
            } else {
                cutter.accept(chunk, 0, count);
            }
        }
        return ready.poll();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static boolean isPlainText(Source source) {
        String head = Encoding.decode(source.head());
        // With its parity bit set, one of STX and ETX is hex 82 or 83, which Windows-1252 spells as these two.
        return head.chars().noneMatch(c -> c == Control.STX || c == Control.ETX)
                && !(head.contains("\u201A") && head.contains("\u0192"));
    }
}
