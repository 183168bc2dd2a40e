package io.aligateway.cli;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.link.Framer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first bytes that came at one speed, and what they show. Whatever precedes the first text is not held against
 * it: a receiver that joins in the middle of a character takes a while to fall into step.
 */
final class LineSample {

    static final LineSample EMPTY = new LineSample(new byte[0]);

    private static final int MOST_BYTES = 16_384;
    private static final int CLEAN_BYTES_PER_FAULT = 50;
    private static final int GARBAGE_BYTES_PER_FAULT = 5;

    /** Fewer may be the crackle of a plug. */
    private static final int LEAST_GARBAGE = 8;

    private final byte[] bytes;
    private final List<Reading> readings;

    private LineSample(byte[] bytes) {
        this.bytes = bytes;
        this.readings = Stream.of(CharacterFormat.values())
                .map(format -> Reading.of(bytes, format))
                .toList();
    }

    LineSample plus(byte[] more) {
        int taken = Math.min(more.length, MOST_BYTES - bytes.length);
        if (taken == 0) {
            return this;
        }
        byte[] joined = Arrays.copyOf(bytes, bytes.length + taken);
        System.arraycopy(more, 0, joined, bytes.length, taken);
        return new LineSample(joined);
    }

    int size() {
        return bytes.length;
    }

    boolean isFull() {
        return bytes.length == MOST_BYTES;
    }

    /** The format in which the bytes are clean text; null if there is none, or more than one. */
    @Nullable
    CharacterFormat format() {
        List<Reading> clean = clean();
        return clean.size() == 1 ? clean.get(0).format() : null;
    }

    /** Whether there is text that cannot be chance, clean or not. */
    boolean hasText() {
        return readings.stream().anyMatch(Reading::hasText);
    }

    boolean hasCleanText() {
        return !clean().isEmpty();
    }

    boolean isGarbage() {
        return !hasText() && faults() >= LEAST_GARBAGE && faults() * GARBAGE_BYTES_PER_FAULT >= bytes.length;
    }

    /** How many bytes are no text, in the format that fits best. */
    int faults() {
        return readings.stream().mapToInt(Reading::faults).min().orElseThrow();
    }

    /** Whether the text has an STX or an ETX. */
    boolean isDelimited() {
        return IntStream.range(textFrom(), bytes.length)
                .map(i -> bytes[i] & 0x7F)
                .anyMatch(character -> character == Control.STX || character == Control.ETX);
    }

    /** The frames in the text, as if nothing more were to come. */
    FrameCount frames() {
        FrameCount count = new FrameCount();
        Framer framer = new Framer(CheckByte.DETECT, count::add);
        framer.accept(bytes, textFrom(), bytes.length - textFrom());
        framer.finish();
        return count;
    }

    private int textFrom() {
        return clean().stream().mapToInt(Reading::textFrom).min().orElse(0);
    }

    private List<Reading> clean() {
        return readings.stream()
                .filter(reading -> reading.hasText()
                        && reading.laterFaults() * CLEAN_BYTES_PER_FAULT <= bytes.length - reading.textFrom())
                .toList();
    }
}
