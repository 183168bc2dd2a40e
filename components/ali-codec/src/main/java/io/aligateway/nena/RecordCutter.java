package io.aligateway.nena;

import io.aligateway.column.PlainRow;
import io.aligateway.model.AliRecord;
import io.aligateway.text.Ascii;
import io.aligateway.text.Encoding;
import io.aligateway.text.Source;
import io.aligateway.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts a stream into records, with any line end or none. After a record of the wrong length it finds the start of the
 * next, so that one bad record is one bad piece.
 */
final class RecordCutter {

    /** The longest piece, in code units. A longer run with no record in it comes as several pieces. */
    static final int MAX_PIECE = 8192;

    private static final char CTRL_Z = 0x1A;
    private static final char NEXT_LINE = 0x85;
    private static final int NUMBER_LENGTH = 10;

    /** What a piece is, judged by its start. */
    enum Role {
        HEADER,
        DATA,
        TRAILER
    }

    private final InputStream in;
    private final FileLayout layout;
    private final Encoding encoding;
    private final int unit;
    private final String bookendInitials;
    private final boolean described;
    private final byte[] buffer;
    private int limit;
    private boolean drained;
    private long bufferOffset;

    private int start;
    private int end;
    private boolean sound;
    private boolean plain;
    private Role role = Role.DATA;
    private long number;

    RecordCutter(Source source, FileLayout layout) {
        this.in = source.stream();
        this.layout = layout;
        this.encoding = source.encoding();
        this.unit = encoding.unitSize();
        this.bookendInitials = Stream.concat(layout.header().marks().stream(), layout.trailer().marks().stream())
                .map(mark -> mark.substring(0, 1))
                .collect(Collectors.joining());
        this.buffer = new byte[16 * MAX_PIECE * unit];
        this.bufferOffset = source.start();
        byte[] head = source.head();
        int first = Descriptors.lengthAt(head, 0, head.length);
        this.described = unit == 1
                && (first == layout.length()
                        || (first > 0 && Descriptors.lengthAt(head, Descriptors.SIZE, head.length) == layout.length()));
    }

    /** Moves to the next piece; false at the end. */
    boolean next() throws IOException {
        start = end;
        int filler;
        int describedLength = 0;
        do {
            fill();
            int length = described ? Descriptors.lengthAt(buffer, start, limit) : 0;
            filler = length > 0 ? Descriptors.SIZE : describedLength > 0 ? 0 : fillerAt(start);
            describedLength = length > 0 ? length : describedLength;
            start += filler;
        } while (filler > 0);
        end = start;
        if (start == limit) {
            return false;
        }
        if (describedLength > 0) {
            end = Math.min(start + Math.min(describedLength, MAX_PIECE), limit);
            sound = end - start == layout.length() && (layout.endMark().isEmpty() || isMark(end - unit));
            plain = sound && encoding == Encoding.BYTES && Ascii.isPrintable(buffer, start, end);
        } else {
            plain = isPlain(start, start + layout.length());
            end = plain ? start + layout.length() : soundEnd(start);
            sound = end > 0;
            end = sound ? end : unsoundEnd();
        }
        role = bookendInitials.indexOf(at(start)) < 0 ? Role.DATA : roleAt(start);
        number++;
        return true;
    }

    /** Whether the piece has the length and the end mark of a record. */
    boolean isSound() {
        return sound;
    }

    /** Reads the piece the short way, and says whether that could be done. */
    boolean readPlain(PlainRow row, AliRecord.Builder record) {
        if (plain) {
            row.read(buffer, start, record);
        }
        return plain;
    }

    /** Whether the stream ends within the piece. */
    boolean isCutOff() {
        return !sound && end == limit && drained && !isMark(end - unit);
    }

    /** The piece's number, counted from 1. */
    long number() {
        return number;
    }

    long offset() {
        return bufferOffset + start;
    }

    byte[] bytes() {
        return Arrays.copyOfRange(buffer, start, end);
    }

    List<String> readings() {
        return encoding.readings(buffer, start, end - start);
    }

    /** The piece's length, in words. */
    String size() {
        return unit == 1 ? (end - start) + " bytes" : (end - start) / unit + " characters";
    }

    Role role() {
        return role;
    }

    void close() throws IOException {
        in.close();
    }

    /** Keeps enough bytes ahead to see the longest piece and the whole record after it. */
    private void fill() throws IOException {
        if (drained || limit - start >= 3 * MAX_PIECE * unit) {
            return;
        }
        System.arraycopy(buffer, start, buffer, 0, limit - start);
        bufferOffset += start;
        limit -= start;
        start = 0;
        limit += in.readNBytes(buffer, limit, buffer.length - limit);
        drained = limit < buffer.length;
    }

    /** The code unit at this index; NUL past the last whole one. */
    private char at(int index) {
        return index >= 0 && index + unit <= limit ? encoding.unitAt(buffer, index) : 0;
    }

    private boolean isLineEnd(int index) {
        char c = at(index);
        return c == '\r' || c == '\n' || (c == NEXT_LINE && unit == 2) || isNextLineInUtf8(index);
    }

    private boolean isNextLineInUtf8(int index) {
        return encoding == Encoding.BYTES && at(index) == 0xC2 && at(index + 1) == NEXT_LINE;
    }

    private boolean isMark(int index) {
        return !layout.endMark().isEmpty() && at(index) == layout.endMark().charAt(0);
    }

    private boolean endsLine(int index) {
        return index >= limit || isLineEnd(index) || at(index) == CTRL_Z;
    }

    /** The length of what carries nothing here: a line end, Ctrl-Z, a joined file's byte-order mark, or a blank line. */
    private int fillerAt(int index) {
        char c = at(index);
        if ((c == '\r' && index + 2 * unit <= limit && at(index + unit) == 0) || isNextLineInUtf8(index)) {
            return 2 * unit;
        }
        if (c == '\r' || c == '\n' || c == CTRL_Z || c == NEXT_LINE || c == '\uFEFF') {
            return unit;
        }
        if (c == 0xEF && at(index + unit) == 0xBB && at(index + 2 * unit) == 0xBF) {
            return 3 * unit;
        }
        int blank = afterBlanks(index);
        return endsLine(blank) ? blank - index : 0;
    }

    private int afterBlanks(int from) {
        int index = from;
        while ((at(index) == ' ' || at(index) == '\t') && index - from < MAX_PIECE * unit) {
            index += unit;
        }
        return index;
    }

    /** Whether this is a whole record of printable ASCII, as nearly all are. */
    private boolean isPlain(int from, int to) {
        return encoding == Encoding.BYTES && to <= limit && Ascii.isPrintable(buffer, from, to) && endsRecord(to);
    }

    /** The end of the whole record that starts here, its length counted in bytes or in UTF-8 characters; or -1. */
    private int soundEnd(int from) {
        int byUnits = from + layout.length() * unit;
        if (isWhole(from, byUnits)) {
            return byUnits;
        }
        if (encoding != Encoding.BYTES) {
            return -1;
        }
        int byCharacters = from;
        for (int count = 0; count < layout.length() && byCharacters < limit; count++) {
            int first = byCharacters++;
            while (byCharacters < limit && byCharacters - first < 4 && (buffer[byCharacters] & 0xC0) == 0x80) {
                byCharacters++;
            }
        }
        boolean whole = byCharacters > byUnits
                && isWhole(from, byCharacters)
                && Text.readings(buffer, from, byCharacters - from).get(0).length() == layout.length();
        return whole ? byCharacters : -1;
    }

    private boolean isWhole(int from, int to) {
        boolean marked = isMark(to - unit);
        if (to > limit || (!marked && !layout.endMark().isEmpty())) {
            return false;
        }
        int lineEnd = from;
        while (lineEnd < to && !isLineEnd(lineEnd)) {
            lineEnd += unit;
        }
        if (lineEnd == to) {
            return endsRecord(to);
        }
        // A line end that was typed into a field, unless it follows a record of its own.
        return marked && endsLine(to) && !isMark(lineEnd - unit);
    }

    /** Whether a record that has no line end in it may end here. */
    private boolean endsRecord(int index) {
        return isMark(index - unit)
                ? endsLine(index) || !hasTail(index)
                : layout.endMark().isEmpty() && endsLine(index);
    }

    /** Whether a little more text ends the line, which makes the line one long record and not a record and a short one. */
    private boolean hasTail(int index) {
        if (endsLine(afterBlanks(index)) || at(index) == NEXT_LINE || looksLikeStart(index)) {
            return false;
        }
        return IntStream.range(0, layout.length() / 2).anyMatch(ahead -> isLineEnd(index + ahead * unit));
    }

    private int unsoundEnd() {
        int last = Math.min(limit, start + MAX_PIECE * unit);
        for (int index = start + unit; index < last; index += unit) {
            if (isLineEnd(index) || startsRecord(index) || (at(index) == CTRL_Z && index + unit == limit)) {
                return index;
            }
        }
        return last;
    }

    private boolean startsRecord(int index) {
        if (isMark(index - unit)) {
            return looksLikeStart(index) || soundEnd(index) > 0;
        }
        // The record before has lost its end mark. A few stray bytes before a record, though, are part of it.
        return index - start >= layout.length() * unit / 2 && looksLikeStart(index) && soundEnd(index) > 0;
    }

    /** A function code and a number, as in every NENA version, or a header's or trailer's mark. */
    boolean looksLikeStart() {
        return looksLikeStart(start);
    }

    private boolean looksLikeStart(int index) {
        boolean keyed = at(index) >= 'A' && at(index) <= 'Z';
        for (int i = 1; keyed && i <= NUMBER_LENGTH; i++) {
            keyed = at(index + i * unit) >= '0' && at(index + i * unit) <= '9';
        }
        return keyed || roleAt(index) != Role.DATA;
    }

    private Role roleAt(int index) {
        if (startsWithAny(index, layout.header().marks())) {
            return Role.HEADER;
        }
        return startsWithAny(index, layout.trailer().marks()) ? Role.TRAILER : Role.DATA;
    }

    private boolean startsWithAny(int index, List<String> marks) {
        for (String mark : marks) {
            int matched = 0;
            while (matched < mark.length() && at(index + matched * unit) == mark.charAt(matched)) {
                matched++;
            }
            if (matched == mark.length()) {
                return true;
            }
        }
        return false;
    }
}
