package io.aligateway.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A run of bytes as it arrived: a whole frame, or a damaged one or noise, kept as evidence. */
public final class Frame {

    /** The most bytes that a frame may have, from STX to ETX. */
    public static final int MAX_LENGTH = 8192;

    private final byte[] bytes;
    private final long offset;
    private final @Nullable Damage damage;
    private final String cause;

    private Frame(byte[] bytes, long offset, @Nullable Damage damage, String cause) {
        this.bytes = bytes.clone();
        this.offset = offset;
        this.damage = damage;
        this.cause = cause;
    }

    /** Bytes that are already known to be sound, such as those of a stored frame. Nothing is checked again. */
    public static Frame sound(byte[] bytes, long offset) {
        return new Frame(bytes, offset, null, "");
    }

    public static Frame damaged(byte[] bytes, long offset, Damage damage, String cause) {
        return new Frame(bytes, offset, damage, cause);
    }

    /** A frame that runs from STX to ETX, followed by its check byte. */
    public static byte[] withCheckByte(byte[] frame) {
        byte[] checked = Arrays.copyOf(frame, frame.length + 1);
        checked[frame.length] = checkByte(frame, frame.length);
        return checked;
    }

    static byte checkByte(byte[] frame, int length) {
        int xor = 0;
        for (int i = 1; i < length; i++) {
            xor ^= frame[i];
        }
        return (byte) xor;
    }

    /** Every byte as it arrived, with STX, ETX and the check byte. */
    public byte[] bytes() {
        return bytes.clone();
    }

    /** Where the first byte stood in its file or connection, counted from 0. */
    public long offset() {
        return offset;
    }

    /** Null for a sound frame. */
    public @Nullable Damage damage() {
        return damage;
    }

    /** The damage in words; empty for a sound frame. */
    public String cause() {
        return cause;
    }

    /** The damage as a rejection; null for a sound frame. */
    public @Nullable Rejection rejection() {
        return damage == null ? null : reject(damage.code(), cause);
    }

    /** A rejection of this frame, with its place in front of the cause. */
    public Rejection reject(String code, String why) {
        return new Rejection(code, String.format(Locale.ROOT, "byte %,d: %s", offset, why), offset, null);
    }

    /** False for a screen that was pasted into a text file without STX and ETX. */
    public boolean isDelimited() {
        return bytes.length > 0 && (bytes[0] & Parity.SEVEN_BITS) == Control.STX;
    }

    public boolean isHeartbeat() {
        return damage == null
                && bytes.length <= 6
                && new String(content(), ISO_8859_1).trim().equals("H");
    }

    /** The bytes between STX and ETX, without parity bits. */
    public byte[] content() {
        if (!isDelimited()) {
            return bytes();
        }
        int etx = 1;
        while (etx < bytes.length && (bytes[etx] > Control.ETX || !Parity.isEtx(bytes, etx))) {
            etx++;
        }
        byte[] content = Arrays.copyOfRange(bytes, 1, etx);
        if (etx < bytes.length && Parity.isCarried(bytes, etx)) {
            for (int i = 0; i < content.length; i++) {
                content[i] = (byte) (content[i] & Parity.SEVEN_BITS);
            }
        }
        return content;
    }

    /**
     * The frame as a sender writes it: STX, the content, ETX and, if asked for, a check byte.
     *
     * @throws AliFormatException if it is damaged, since a fresh check byte would pass it off as sound
     */
    public byte[] toSend(boolean checkByte) {
        Rejection rejection = rejection();
        if (rejection != null) {
            throw new AliFormatException(rejection);
        }
        byte[] content = content();
        byte[] frame = ByteBuffer.allocate(content.length + 2)
                .put(Control.STX)
                .put(content)
                .put(Control.ETX)
                .array();
        return checkByte ? withCheckByte(frame) : frame;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Frame that
                && offset == that.offset
                && damage == that.damage
                && cause.equals(that.cause)
                && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(offset, damage, cause, Arrays.hashCode(bytes));
    }

    /** Leaves the content out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "Frame[" + bytes.length + " bytes at " + offset + (damage == null ? "" : ", " + damage.code()) + "]";
    }
}
