package io.aligateway.callrecord;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Cutter;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.link.Framer;
import io.aligateway.text.Text;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Cuts plain text into call records, however it is split into reads. Each becomes one frame, with at most one screen in it. A
 * frame from STX to ETX may stand between two lines. Memory is bounded, and only blank text is dropped.
 */
public final class CallRecordCutter implements Cutter {

    private final CallRecords format;
    private final CheckByte checkByte;
    private final ToIntFunction<byte[]> firstScreen;
    private final Consumer<Frame> frames;

    /** A character for each byte. */
    private final StringBuilder held = new StringBuilder();

    private long offset;
    private int lineStart;
    private boolean marked;

    /** Where the line that announces the screen starts; -1 before there is one. */
    private int screenAt = -1;

    private boolean inScreen;

    /** What is held is the rest of a record that has passed the limit. */
    private boolean excess;

    private boolean afterCr;
    private boolean sendsCrLf;

    /** The record has ended with a CR, and the LF that belongs to it is yet to come. */
    private boolean awaitsLf;

    /** Null outside a frame that has begun with STX. */
    private @Nullable Framer framer;

    private boolean lastWasWhole;

    /** {@code firstScreen} gives the length, above 0, of the part of a text that comes before its second screen. */
    public CallRecordCutter(
            CallRecords format,
            CheckByte checkByte,
            long offset,
            ToIntFunction<byte[]> firstScreen,
            Consumer<Frame> frames) {
        this.offset = offset;
        this.format = format;
        this.checkByte = checkByte == CheckByte.PRESENT ? CheckByte.PRESENT : CheckByte.ABSENT;

        this.firstScreen = firstScreen;
        this.frames = frames;
    }

    @Override
    public void accept(byte[] bytes, int from, int count) {
        for (int i = from; i < from + count; i++) {
            accept(bytes[i]);
        }
    }

    private void accept(byte next) {
        if (awaitsLf && next != '\n') {
            emit(held.length());
        }
        if (framer == null && next == Control.STX && !inScreen && held.length() == lineStart) {
            emit(held.length());
            framer = new Framer(checkByte, offset, this::passOn);
        }
        if (framer != null) {
            acceptFramed(framer, next);
            return;
        }
        held.append((char) (next & 0xFF));
        if (afterCr && (next == '\n' || next == 0)) {
            sendsCrLf = next == '\n';
            lineStart = held.length();
            emit(awaitsLf ? held.length() : 0);
        } else if (endsLine(next)) {
            endLine(next == '\r' && sendsCrLf);
        }
        afterCr = next == '\r';
        if (held.length() > format.maxBytes()) {
            makeRoom();
        }
    }

    private boolean endsLine(byte next) {
        return next == '\r' || next == '\n' || held.indexOf("\u00C2\u0085", held.length() - 2) >= 0;
    }

    /** An STX that cuts a frame off is the start of the next. */
    private void acceptFramed(Framer framing, byte next) {
        long before = offset;
        framing.accept(next);
        framer = offset == before ? framing : null;
        if (framer == null && next == Control.STX && !lastWasWhole) {
            accept(next);
        }
    }

    private void passOn(Frame frame) {
        offset += frame.bytes().length;
        lastWasWhole = frame.damage() == null;
        afterCr = false;
        frames.accept(frame);
    }

    private void endLine(boolean lfFollows) {
        CallRecords.Mark mark = format.markOf(
                Text.decode(Text.withPlainLineEnds(held.substring(lineStart).getBytes(ISO_8859_1))));
        if (mark == CallRecords.Mark.START || (mark == CallRecords.Mark.SCREEN && screenAt >= 0)) {
            emit(lineStart);
        }
        if (mark != CallRecords.Mark.NONE) {
            marked = true;
            inScreen = mark == CallRecords.Mark.SCREEN;
            screenAt = inScreen ? lineStart : screenAt;
        }
        lineStart = held.length();
        awaitsLf = mark == CallRecords.Mark.END && lfFollows;
        if (mark == CallRecords.Mark.END && !lfFollows) {
            emit(held.length());
        }
    }

    /** A call is worth more than the limit: a screen that has begun is kept for the next piece, and a whole one is passed on. */
    private void makeRoom() {
        int lines = lineStart > 0 ? lineStart : held.length();
        if (screenAt >= 0 && !inScreen) {
            emit(lines);
            excess = true;
            return;
        }
        int bare =
                screenAt < 0 ? firstScreen.applyAsInt(held.substring(0, lines).getBytes(ISO_8859_1)) : lines;
        if (bare < lines) {
            excess = false;
            emit(bare);
            return;
        }
        boolean keepsScreen = screenAt > 0;
        emitTooLong(keepsScreen ? screenAt : lines);
        excess = !keepsScreen;
        if (keepsScreen) {
            screenAt = 0;
            inScreen = true;
            marked = true;
        }
    }

    @Override
    public void finish() {
        if (framer != null) {
            framer.finish();
            framer = null;
        }
        boolean withinLine = !isBlank(held.substring(lineStart));
        if (withinLine) {
            endLine(false);
        }
        if (withinLine && inScreen && format.has(CallRecords.Mark.END)) {
            emitDamaged(
                    held.length(),
                    Damage.CUT_OFF,
                    "the input stops after " + held.length() + " bytes of a call record, within its screen");
        }
        emit(held.length());
    }

    @Override
    public boolean isBetweenFrames() {
        return framer == null && held.isEmpty();
    }

    private void emit(int length) {
        if (length == 0) {
            return;
        }
        if (excess && screenAt < 0) {
            emitTooLong(length);
            return;
        }
        String text = held.substring(0, length);
        if (!marked && isGarbage(text)) {
            emitDamaged(length, Damage.NOISE, length + " bytes that are no text stand outside any call record");
            return;
        }
        long start = offset;
        byte[] bytes = take(length);
        for (int from = isBlank(text) ? length : 0; from < length; ) {
            int to = from + firstScreen.applyAsInt(Arrays.copyOfRange(bytes, from, length));
            frames.accept(Frame.sound(Arrays.copyOfRange(bytes, from, to), start + from));
            from = to;
        }
    }

    private void emitTooLong(int length) {
        emitDamaged(
                length, Damage.TOO_LONG, "no end of a call record within the limit of " + format.maxBytes() + " bytes");
    }

    private void emitDamaged(int length, Damage damage, String cause) {
        long start = offset;
        frames.accept(Frame.damaged(take(length), start, damage, cause));
    }

    private byte[] take(int length) {
        byte[] bytes = held.substring(0, length).getBytes(ISO_8859_1);
        held.delete(0, length);
        offset += length;
        lineStart = Math.max(lineStart - length, 0);
        screenAt = -1;
        marked = false;
        inScreen = false;
        excess = false;
        awaitsLf = false;
        return bytes;
    }

    private static boolean isBlank(String text) {
        return text.chars().allMatch(c -> c <= ' ');
    }

    /** As from a wrong baud rate or parity: more than a quarter of what shows is outside ASCII. */
    private static boolean isGarbage(String text) {
        return 4 * text.chars().filter(c -> c > '~').count()
                > text.chars().filter(c -> c > ' ').count();
    }
}
