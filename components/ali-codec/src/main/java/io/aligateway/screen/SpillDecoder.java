package io.aligateway.screen;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.callrecord.CallRecords;
import io.aligateway.link.CheckByte;
import io.aligateway.link.Cutter;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import io.aligateway.link.Framer;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Rejection;
import io.aligateway.text.Encoding;
import io.aligateway.text.Source;
import io.aligateway.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns any frame of a feed into a message. It never throws: what cannot be trusted is a {@link Rejection}. Thread-safe. */
public final class SpillDecoder {

    private final ScreenDecoder screens;
    private final @Nullable CallRecordDecoder records;

    private SpillDecoder(List<Layout> layouts, boolean guessing) {
        List<CallRecords> formats = layouts.stream()
                .flatMap(layout -> Stream.ofNullable(layout.callRecords()))
                .distinct()
                .toList();
        if (formats.size() > 1) {
            throw new IllegalArgumentException(
                    "these layouts have different 'callRecords', and one input can have only one kind");
        }
        this.screens = new ScreenDecoder(layouts, guessing);
        this.records = formats.isEmpty() ? null : new CallRecordDecoder(formats.get(0), screens);
    }

    /** Reads a screen with the first of these layouts that fits it. If one has {@code callRecords}, any may be the screen in a record. */
    public static SpillDecoder of(Layout... layouts) {
        return of(List.of(layouts));
    }

    public static SpillDecoder of(List<Layout> layouts) {
        return new SpillDecoder(layouts, false);
    }

    /** Reads a screen only if exactly one built-in layout fits it. */
    public static SpillDecoder anyBuiltIn() {
        return new SpillDecoder(ScreenDecoder.builtIn(), true);
    }

    public AliMessage decode(Frame frame) {
        return records == null || frame.damage() != null ? screens.decode(frame) : records.decode(frame);
    }

    /** The screen's lines, with the fields that the best-fitting layout finds in them, and the fault if it has one. */
    public Excerpt explain(Frame frame) {
        return screens.explain(records == null || frame.damage() != null ? frame : records.screenOf(frame));
    }

    /** What cuts one connection's bytes for this decoder: into frames from STX to ETX, and into call records if a layout has those.
     * {@code offset} bytes of the connection have been read already. */
    public Cutter cutter(CheckByte checkByte, long offset, Consumer<Frame> frames) {
        return records == null ? new Framer(checkByte, offset, frames) : records.cutter(checkByte, offset, frames);
    }

    /** Whether one of its layouts has {@code callRecords}. */
    public boolean readsCallRecords() {
        return records != null;
    }

    /**
     * The only frame, call record or pasted screen in the stream, which this takes over.
     *
     * @throws io.aligateway.model.AliFormatException if there is none, or more than one
     */
    public Frame single(InputStream in, CheckByte checkByte) throws IOException {
        Source source = Source.open(in);
        try (FrameReader frames = holdsRecords(source)
                ? recordsOf(source, checkByte)
                : new FrameReader(source.whole(), checkByte, text -> text.length, screens.hasNumberLineFirst())) {
            return frames.single();
        }
    }

    /** As the other {@code single}, for bytes with or without a check byte. */
    public Frame single(byte[] bytes) {
        try {
            return single(new ByteArrayInputStream(bytes), CheckByte.DETECT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ScreenDecoder screens() {
        return screens;
    }

    /** Whether a file's first bytes are plain text with a marker of the layouts' call records. */
    boolean holdsRecords(Source source) {
        if (records == null) {
            return false;
        }
        String head = Encoding.decode(source.head());
        return !head.replaceFirst("^\\s+", "").startsWith("\u0002") && records.isMarked(head.getBytes(UTF_8));
    }

    /** Whether this frame of a file is a call record, be it between STX and ETX. */
    boolean isRecord(Frame frame) {
        return records != null && records.isMarked(frame.content());
    }

    FrameReader recordsOf(Source source, CheckByte checkByte) {
        return new FrameReader(source.stream(Text.WINDOWS_1252), frames -> cutter(checkByte, 0, frames));
    }
}
