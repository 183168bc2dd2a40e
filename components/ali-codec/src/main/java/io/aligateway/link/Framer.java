package io.aligateway.link;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a byte stream into frames, however the stream is split into reads. Memory is bounded, and every byte ends up in
 * exactly one {@link Frame} or in the count of {@link #fillerBytes()}. Use one framer per connection, from one thread
 * at a time.
 */
public final class Framer implements Cutter {

    private static final byte CTRL_Z = 0x1A;

    private enum State {
        BETWEEN_FRAMES,
        IN_NOISE,
        IN_FRAME,
        AFTER_ETX,
        /** Only when detecting: whether the byte after ETX is a check byte depends on what follows it. */
        AFTER_DOUBTFUL_BYTE,
        /** Past the limit: the rest of the frame is passed on as noise. */
        DISCARDING,
        DISCARDING_CHECK_BYTE
    }

    private final CheckByte mode;
    private final Consumer<Frame> frames;
    private final byte[] buffer = new byte[Frame.MAX_LENGTH + 1];

    private State state = State.BETWEEN_FRAMES;
    /** What the sender has been seen to do; {@code DETECT} until the first frame shows it. */
    private CheckByte habit;

    private int length;
    private long offset;
    private long fillerBytes;
    private byte doubtfulByte;
    private int unexpectedCheckByte = -1;

    public Framer(CheckByte mode, Consumer<Frame> frames) {
        this(mode, 0, frames);
    }

    /** A framer for a stream whose first {@code offset} bytes, such as a byte-order mark, are already read. */
    public Framer(CheckByte mode, long offset, Consumer<Frame> frames) {
        this.mode = mode;
        this.habit = mode;
        this.offset = offset;
        this.frames = frames;
    }

    @Override
    public void accept(byte[] bytes, int from, int count) {
        int end = from + count;
        for (int i = from; i < end; i++) {
            i = state == State.IN_FRAME ? copyText(bytes, i, end - 1) : i;
            accept(bytes[i]);
        }
    }

    /** Takes a run of bytes that can neither end the frame nor fill it, and says where that run ends. */
    private int copyText(byte[] bytes, int from, int to) {
        int last = Math.min(to, from + Frame.MAX_LENGTH - 1 - length);
        int end = from;
        while (end < last && bytes[end] > Control.ETX) {
            end++;
        }
        System.arraycopy(bytes, from, buffer, length, end - from);
        length += end - from;
        return end;
    }

    public void accept(byte next) {
        switch (state) {
            case BETWEEN_FRAMES, IN_NOISE -> outsideFrame(next);
            case IN_FRAME -> inFrame(next);
            case AFTER_ETX -> afterEtx(next);
            case AFTER_DOUBTFUL_BYTE -> afterDoubtfulByte(next);
            case DISCARDING -> discard(next);
            case DISCARDING_CHECK_BYTE -> {
                buffer[length++] = next;
                emitNoise();
            }
        }
    }

    /** Gives up waiting for more bytes, and passes on what is held. The framer can be used on afterwards. */
    @Override
    public void finish() {
        switch (state) {
            case BETWEEN_FRAMES -> {}
            case IN_NOISE, DISCARDING, DISCARDING_CHECK_BYTE -> emitNoise();
            case IN_FRAME ->
                emit(Damage.CUT_OFF, "the input stops after " + length + " bytes of a frame, before its ETX");
            case AFTER_ETX -> {
                if (mode == CheckByte.PRESENT) {
                    emit(Damage.CUT_OFF, "no check byte follows ETX; if this sender has none, turn the check byte off");
                } else {
                    endWithoutCheckByte();
                }
            }
            case AFTER_DOUBTFUL_BYTE -> {
                if (matches(doubtfulByte) || habit == CheckByte.PRESENT || !isStx(doubtfulByte)) {
                    endWithCheckByte(doubtfulByte);
                } else {
                    endWithoutCheckByte();
                    accept(doubtfulByte);
                    finish();
                }
            }
        }
    }

    @Override
    public void flushNoise() {
        if (state == State.IN_NOISE) {
            emitNoise();
        }
    }

    @Override
    public boolean isBetweenFrames() {
        return state == State.BETWEEN_FRAMES || state == State.IN_NOISE;
    }

    /** How many line ends, spaces, NULs, Ctrl-Zs, ACKs and NAKs stood between frames. They carry nothing. */
    public long fillerBytes() {
        return fillerBytes;
    }

    private void outsideFrame(byte next) {
        if (isStx(next)) {
            emitNoise();
            buffer[length++] = next;
            state = State.IN_FRAME;
        } else if (state == State.BETWEEN_FRAMES && isFiller(next)) {
            fillerBytes++;
            offset++;
        } else {
            buffer[length++] = next;
            state = State.IN_NOISE;
            if (length == Frame.MAX_LENGTH) {
                emitNoise();
            }
        }
    }

    private void inFrame(byte next) {
        if (next == Control.STX || next == buffer[0]) {
            emit(Damage.CUT_OFF, "a new frame starts after " + length + " bytes of this one, before its ETX");
            outsideFrame(next);
            return;
        }
        buffer[length++] = next;
        if (Parity.isEtx(buffer, length - 1)) {
            state = State.AFTER_ETX;
            if (mode == CheckByte.ABSENT) {
                endWithoutCheckByte();
            }
        } else if (length == Frame.MAX_LENGTH) {
            emit(Damage.TOO_LONG, "no ETX within the limit of " + Frame.MAX_LENGTH + " bytes for a frame");
            state = State.DISCARDING;
        }
    }

    private void discard(byte next) {
        if (next == Control.STX) {
            outsideFrame(next);
            return;
        }
        buffer[length++] = next;
        if (next == Control.ETX && habit == CheckByte.PRESENT) {
            state = State.DISCARDING_CHECK_BYTE;
        } else if (next == Control.ETX || length == Frame.MAX_LENGTH) {
            emitNoise();
            state = next == Control.ETX ? State.BETWEEN_FRAMES : State.DISCARDING;
        }
    }

    private void afterEtx(byte next) {
        if (mode == CheckByte.PRESENT) {
            if (next == buffer[0] && !matches(next)) {
                // Taking this STX for the check byte would cost the next frame too.
                emit(
                        Damage.BAD_CHECK_BYTE,
                        "STX stands where the check byte should; if this sender has none, turn the check byte off");
                outsideFrame(next);
            } else {
                endWithCheckByte(next);
            }
        } else if (next == buffer[0] || (habit == CheckByte.DETECT && !matches(next) && !isFiller(next))) {
            doubtfulByte = next;
            state = State.AFTER_DOUBTFUL_BYTE;
        } else if (habit == CheckByte.PRESENT || matches(next)) {
            endWithCheckByte(next);
        } else {
            endWithoutCheckByte();
            outsideFrame(next);
        }
    }

    private void afterDoubtfulByte(byte next) {
        if (isStx(next) || (isFiller(next) && (matches(doubtfulByte) || !isStx(doubtfulByte)))) {
            endWithCheckByte(doubtfulByte);
        } else {
            endWithoutCheckByte();
            outsideFrame(doubtfulByte);
        }
        accept(next);
    }

    private boolean matches(byte checkByte) {
        return difference(checkByte) == 0;
    }

    private int difference(byte checkByte) {
        return (Frame.checkByte(buffer, length) ^ checkByte)
                & (Parity.isCarried(buffer, length - 1) ? Parity.SEVEN_BITS : 0xFF);
    }

    private void endWithCheckByte(byte checkByte) {
        int etx = length - 1;
        int difference = difference(checkByte);
        boolean rewritten = difference != 0 && Rewriting.explains(buffer, etx, difference);
        buffer[length++] = checkByte;
        if (difference == 0 || (rewritten && mode == CheckByte.DETECT)) {
            // A line end between frames can equal the check byte by chance, so it teaches nothing about the sender.
            if (!isFiller(checkByte)) {
                habit = CheckByte.PRESENT;
            }
            endFrame(etx);
            return;
        }
        String cause = String.format(
                Locale.ROOT,
                "the check byte is hex %02X, but the frame's bytes give hex %02X",
                checkByte & 0xFF,
                (checkByte & 0xFF) ^ difference);
        emit(
                Damage.BAD_CHECK_BYTE,
                rewritten ? cause + "; something on the way seems to rewrite the ends of lines" : cause);
    }

    private void endWithoutCheckByte() {
        int checkByte = Frame.checkByte(buffer, length) & 0xFF;
        if (habit == CheckByte.DETECT) {
            habit = CheckByte.ABSENT;
        }
        endFrame(length - 1);
        unexpectedCheckByte = checkByte;
    }

    private void endFrame(int etx) {
        int error = Parity.isCarried(buffer, etx) ? Parity.firstError(buffer, etx) : -1;
        if (error < 0) {
            emit(null, "");
        } else {
            emit(Damage.BAD_PARITY, "the frame carries parity bits, and that of its byte " + error + " is wrong");
        }
    }

    private void emitNoise() {
        if (length == 0) {
            state = State.BETWEEN_FRAMES;
        } else if (length == 1 && (buffer[0] & 0xFF) == unexpectedCheckByte) {
            emit(Damage.NOISE, "the byte after ETX is that frame's check byte: turn the check byte on");
        } else {
            emit(Damage.NOISE, length + (length == 1 ? " byte stands" : " bytes stand") + " outside any frame");
        }
    }

    private void emit(@Nullable Damage damage, String cause) {
        byte[] bytes = Arrays.copyOf(buffer, length);
        Frame frame = damage == null ? Frame.sound(bytes, offset) : Frame.damaged(bytes, offset, damage, cause);
        offset += length;
        length = 0;
        unexpectedCheckByte = -1;
        state = State.BETWEEN_FRAMES;
        frames.accept(frame);
    }

    private static boolean isStx(byte value) {
        return value == Control.STX || value == Parity.HIGH_STX;
    }

    private static boolean isFiller(byte value) {
        return switch (value & Parity.SEVEN_BITS) {
            case 0, '\r', '\n', ' ', CTRL_Z, Control.ACK, Control.NAK -> true;
            default -> false;
        };
    }
}
