package io.aligateway.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/**
 * Cuts a text file into screens. One starts at a header line, at a line with a phone number first and then a time or the words of a
 * miss, and wherever else the layout shows a start.
 */
final class PastedScreens implements Cutter {

    private static final byte CTRL_Z = 0x1A;
    private static final Pattern HEADER = Pattern.compile("[129]\\d{2,3} *[\r\n\0]+");
    private static final Pattern FIRST_LINE = Pattern.compile(
            "\\(?\\d{3}[) -]{1,2}\\d{3}-\\d{4} .*(\\d\\d:\\d\\d|(?i:NO RECORD FOUND|RECORD NOT FOUND))");

    private final ToIntFunction<byte[]> firstScreen;
    private final boolean numberLineFirst;
    private final Consumer<Frame> frames;
    private final StringBuilder screen = new StringBuilder();
    private long offset;
    private int lineStart;
    private int previousLineStart;

    PastedScreens(long offset, ToIntFunction<byte[]> firstScreen, boolean numberLineFirst, Consumer<Frame> frames) {
        this.numberLineFirst = numberLineFirst;
        this.firstScreen = firstScreen;
        this.offset = offset;
        this.frames = frames;
    }

    @Override
    public void accept(byte[] bytes, int from, int count) {
        for (int i = from; i < from + count; i++) {
            char next = (char) (bytes[i] & 0xFF);
            char last = screen.isEmpty() ? ' ' : screen.charAt(screen.length() - 1);
            if (last == '\n'
                    || (last == '\r' && next != '\n' && next != 0)
                    || (last == 0 && screen.indexOf("\r", screen.length() - 2) >= 0)) {
                endLine();
            }
            screen.append(next);
            if (screen.length() > Frame.MAX_LENGTH) {
                makeRoom();
            }
        }
    }

    @Override
    public void finish() {
        endLine();
        emit(screen.length());
    }

    @Override
    public boolean isBetweenFrames() {
        return screen.isEmpty();
    }

    private void endLine() {
        if (screen.toString().isBlank()) {
            take(screen.length());
            return;
        }
        if (numberLineFirst
                && FIRST_LINE.matcher(screen).region(lineStart, screen.length()).lookingAt()) {
            // A house number alone on its line looks like a header too, so one counts only before a first line.
            emit(HEADER.matcher(screen).region(previousLineStart, lineStart).matches() ? previousLineStart : lineStart);
        }
        previousLineStart = lineStart;
        lineStart = screen.length();
    }

    private void makeRoom() {
        long start = offset;
        int length = firstScreen.applyAsInt(screen.toString().getBytes(ISO_8859_1));
        frames.accept(
                length < screen.length()
                        ? Frame.sound(take(length), start)
                        : Frame.damaged(
                                take(length),
                                start,
                                Damage.TOO_LONG,
                                "text with no STX, and no screen within the limit of " + Frame.MAX_LENGTH + " bytes"));
    }

    private void emit(int length) {
        long end = offset + length;
        byte[] bytes = take(length);
        int size = bytes.length;
        while (size > 0 && bytes[size - 1] == CTRL_Z) {
            size--;
        }
        for (int from = 0; from < size; ) {
            int to = from + firstScreen.applyAsInt(Arrays.copyOfRange(bytes, from, size));
            frames.accept(Frame.sound(Arrays.copyOfRange(bytes, from, to), end - length + from));
            from = to;
        }
    }

    private byte[] take(int length) {
        byte[] bytes = screen.substring(0, length).getBytes(ISO_8859_1);
        screen.delete(0, length);
        offset += length;
        lineStart = Math.max(lineStart - length, 0);
        previousLineStart = Math.max(previousLineStart - length, 0);
        return bytes;
    }
}
