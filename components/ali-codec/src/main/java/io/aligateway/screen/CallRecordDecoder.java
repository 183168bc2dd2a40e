package io.aligateway.screen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.callrecord.CallRecordCutter;
import io.aligateway.callrecord.CallRecords;
import io.aligateway.link.CheckByte;
import io.aligateway.link.Cutter;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.NoScreen;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import io.aligateway.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the screen in a call record, and reads it with the values that the record adds. */
final class CallRecordDecoder {

    private static final char CTRL_Z = 0x1A;

    /** More than any layout has, also with an empty line after each. */
    private static final int LINES_OF_A_SCREEN = 140;

    /** Enough for a header line and the screen's first, which is all that most other text needs to be tried with. */
    private static final int FIRST_LINES = 3;

    /** A line of the record. {@code bytes} has a character for each, and includes the line's end. */
    private record Line(String bytes, String text, CallRecords.Mark mark) {
        boolean isBlank() {
            return text.trim().isEmpty();
        }
    }

    /** The lines from {@code first} up to {@code end}, and the frame that is made of them. */
    private record Place(int first, int end, Frame screen) {}

    private final CallRecords format;
    private final ScreenDecoder screens;

    CallRecordDecoder(CallRecords format, ScreenDecoder screens) {
        this.format = format;
        this.screens = screens;
    }

    Cutter cutter(CheckByte checkByte, long offset, Consumer<Frame> frames) {
        return new CallRecordCutter(format, checkByte, offset, this::firstLength, frames);
    }

    boolean isMarked(byte[] text) {
        return isMarked(lines(text));
    }

    AliMessage decode(Frame frame) {
        List<Line> lines = lines(frame.content());
        Place place = places(lines, frame.offset()).stream().findFirst().orElse(null);
        if (place != null) {
            AliMessage screen = screens.decode(place.screen());
            List<String> before = before(lines, place, frame);
            List<String> both = Stream.concat(
                            before.stream(),
                            lines.subList(place.end(), lines.size()).stream().map(Line::text))
                    .toList();
            if (format.areOfTwoCalls(before)) {
                return withoutValues(screen);
            }
            return before.isEmpty() ? screen : withValues(screen, format.areOfTwoCalls(both) ? before : both);
        }
        if (!isMarked(lines)) {
            AliMessage bare = screens.decode(frame);
            boolean between =
                    bare instanceof Rejection && !frame.isDelimited() && !screens.isResembledBy(textOf(frame), true);
            return between ? new NoScreen(false) : bare;
        }
        boolean begunBefore =
                frame.offset() == 0 && lines.stream().noneMatch(line -> line.mark() == CallRecords.Mark.START);
        return !begunBefore && screens.isResembledBy(textOf(frame), false)
                ? frame.reject(
                        "layout-mismatch",
                        "the call record has the labels of a screen, but no screen that fits; check the layout's lines and its 'screenAfter'")
                : new NoScreen(true);
    }

    /** The record's screen, fitting or not; the whole frame if it has none. */
    Frame screenOf(Frame frame) {
        return places(lines(frame.content()), frame.offset()).stream()
                .findFirst()
                .map(Place::screen)
                .orElse(frame);
    }

    /** Up to the end of the first screen, if there is a second. */
    private int firstLength(byte[] text) {
        List<Line> lines = lines(text);
        List<Place> places = places(lines, 0);
        return places.size() < 2
                ? text.length
                : lines.subList(0, places.get(0).end()).stream()
                        .mapToInt(line -> line.bytes().length())
                        .sum();
    }

    /** What is announced as a screen, and any other text that is one beyond doubt. */
    private List<Place> places(List<Line> lines, long offset) {
        List<Place> places = new ArrayList<>();
        for (int at = 0; at < lines.size() && places.size() < 2; at++) {
            Line line = lines.get(at);
            Place place = line.mark() == CallRecords.Mark.SCREEN
                    ? announced(lines, at + 1, offset)
                    : line.mark() == CallRecords.Mark.NONE && !line.isBlank() ? unannounced(lines, at, offset) : null;
            if (place != null) {
                places.add(place);
                at = place.end() - 1;
            }
        }
        return places;
    }

    private @Nullable Place announced(List<Line> lines, int first, long offset) {
        int end = endOfSection(lines, first, lines.size());
        int text = IntStream.range(first, end)
                .filter(at -> !lines.get(at).isBlank())
                .findFirst()
                .orElse(end);
        if (text == end) {
            return null;
        }
        // Empty lines may stand anywhere, and so may the screen's own blank ones.
        List<Place> ways = new ArrayList<>();
        for (int start = text; start >= Math.max(first, text - 2); start--) {
            ways.addAll(waysToRead(lines, start, end, offset));
        }
        return ways.stream()
                .filter(way -> screens.isScreen(way.screen()))
                .findFirst()
                .or(() -> ways.stream()
                        .flatMap(way -> Stream.ofNullable(endingAtLabel(lines, way, offset)))
                        .findFirst())
                .orElseGet(
                        () -> Collections.max(ways, Comparator.comparingInt(way -> screens.linesFitted(way.screen()))));
    }

    /** A layout with few labels could fit other text, so this must have a phone number, and nothing unreadable. */
    private @Nullable Place unannounced(List<Line> lines, int first, long offset) {
        if (screens.linesFitted(frameOf(lines.subList(first, Math.min(first + FIRST_LINES, lines.size())), offset))
                == 0) {
            return null;
        }
        for (Place way : waysToRead(lines, first, endOfSection(lines, first, first + LINES_OF_A_SCREEN), offset)) {
            if (screens.leadingLines(way.screen()) == 0) {
                continue;
            }
            Place place = screens.isScreen(way.screen()) ? way : endingAtLabel(lines, way, offset);
            if (place != null
                    && screens.decode(place.screen()) instanceof AliRecord screen
                    && Stream.of(screen.number(), screen.pilotNumber(), screen.callbackNumber())
                            .anyMatch(Objects::nonNull)
                    && screen.findings().stream()
                            .noneMatch(finding -> finding.code().equals("unreadable-value"))) {
                return place;
            }
        }
        return null;
    }

    /** Text that no marker announces may follow a screen only if a label shows where the screen ends. */
    private @Nullable Place endingAtLabel(List<Line> lines, Place way, long offset) {
        List<Line> read = lines(way.screen().bytes());
        int count = screens.leadingLines(way.screen());
        Frame screen = frameOf(read.subList(0, Math.min(count, read.size())), offset);
        if (count == 0 || !screens.endsAtLabel(screen)) {
            return null;
        }
        int end = way.first();
        for (long left = read.stream()
                        .limit(count)
                        .filter(line -> !line.isBlank())
                        .count();
                left > 0;
                end++) {
            left -= lines.get(end).isBlank() ? 0 : 1;
        }
        return new Place(way.first(), end, screen);
    }

    /** As they are; without every second one, if those are all empty; and without any that is empty. */
    private static List<Place> waysToRead(List<Line> lines, int first, int end, long offset) {
        List<Line> all = lines.subList(first, end);
        boolean doubled = IntStream.range(0, all.size() / 2)
                .allMatch(pair -> all.get(2 * pair + 1).text().isEmpty());
        return Stream.of(
                        all,
                        doubled
                                ? IntStream.range(0, all.size())
                                        .filter(at -> at % 2 == 0)
                                        .mapToObj(all::get)
                                        .toList()
                                : all,
                        all.stream().filter(line -> !line.text().isEmpty()).toList())
                .distinct()
                .map(some -> new Place(first, end, frameOf(some, offset)))
                .toList();
    }

    private static int endOfSection(List<Line> lines, int first, int limit) {
        int end = first;
        while (end < Math.min(limit, lines.size()) && lines.get(end).mark() == CallRecords.Mark.NONE) {
            end++;
        }
        return end;
    }

    private AliMessage withValues(AliMessage message, List<String> around) {
        if (message instanceof AliRecord screen) {
            AliRecord.Builder record = screen.toBuilder();
            format.values().forEach(value -> value.addTo(record, around));
            return record.build();
        }
        if (message instanceof NotFound miss && miss.position() == null) {
            String position = format.values().stream()
                    .filter(value -> value.name().equals(Field.POSITION.path()))
                    .flatMap(value -> Stream.ofNullable(value.read(around, finding -> {})))
                    .findFirst()
                    .orElse(null);
            return new NotFound(miss.responseType(), position, miss.number(), miss.text());
        }
        return message;
    }

    private static AliMessage withoutValues(AliMessage message) {
        return message instanceof AliRecord screen
                ? screen.toBuilder()
                        .add(
                                Finding.warning(
                                        "doubtful-record",
                                        Field.RECORD_TIME.path(),
                                        "two different times stand before the screen, so a record may have lost its end; the record's values are left out"))
                        .build()
                : message;
    }

    /** The record's lines before its screen; none if no marker says that they are this call's. */
    private static List<String> before(List<Line> lines, Place place, Frame frame) {
        List<Line> before = lines.subList(0, place.first());
        List<String> texts = new ArrayList<>(before.stream().map(Line::text).toList());
        // A capture may start within a word: of POS12, only the 2 may be left.
        if (frame.offset() == 0 && !before.isEmpty() && before.get(0).mark() == CallRecords.Mark.NONE) {
            texts.set(0, texts.get(0).replaceFirst("^\\S+", ""));
        }
        return isMarked(before) ? texts : List.of();
    }

    private static boolean isMarked(List<Line> lines) {
        return lines.stream().anyMatch(line -> line.mark() != CallRecords.Mark.NONE);
    }

    private List<Line> lines(byte[] bytes) {
        int[] starts = Text.lineStarts(bytes);
        List<Line> lines = new ArrayList<>(starts.length);
        for (int i = 0; i < starts.length; i++) {
            byte[] line = Arrays.copyOfRange(bytes, starts[i], i + 1 < starts.length ? starts[i + 1] : bytes.length);
            String whole = Text.decode(Text.withPlainLineEnds(line));
            String text = whole.substring(0, Text.endOfLine(whole, 0)).replace('\u00A0', ' ');
            lines.add(new Line(new String(line, ISO_8859_1), text, format.markOf(text)));
        }
        return lines;
    }

    private static Frame frameOf(List<Line> lines, long offset) {
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.bytes()));
        while (!text.isEmpty() && text.charAt(text.length() - 1) == CTRL_Z) {
            text.setLength(text.length() - 1);
        }
        return Frame.sound(text.toString().getBytes(ISO_8859_1), offset);
    }

    private static String textOf(Frame frame) {
        return Text.decode(frame.content());
    }
}
