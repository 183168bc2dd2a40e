package io.aligateway.screen;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.callrecord.CallRecords;
import io.aligateway.column.Form;
import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Heartbeat;
import io.aligateway.model.Kind;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import io.aligateway.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A compiled screen layout, which both reads and writes. Immutable and thread-safe. */
public final class Layout {

    private static final String NO_POSITION = "00";
    private static final int LABELS_OF_A_LIKENESS = 3;
    private static final Pattern PLAIN_MISS = Pattern.compile(
            "[() .-]*(?:(?:\\d[() .-]*){10})?(" + ScreenDecoder.NOT_FOUND.pattern() + ")", Pattern.CASE_INSENSITIVE);

    private final String yaml;
    private final String name;
    private final String description;
    private final boolean hasHeader;
    /** 0 where senders use both two and three. */
    private final int positionDigits;

    private final List<Screen> screens;
    private final Dialect dialect;
    private final boolean numberLineFirst;
    private final List<String> missWords;
    private final @Nullable CallRecords callRecords;

    /** The outcome of trying a layout on a frame. The record is null if the frame does not fit. */
    record Match(@Nullable AliRecord record, int linesFitted, String cause, Supplier<Excerpt> excerpt) {}

    Layout(
            String yaml,
            String name,
            String description,
            boolean hasHeader,
            int positionDigits,
            List<Screen> screens,
            Dialect dialect,
            List<String> missWords,
            @Nullable CallRecords callRecords) {
        this.yaml = yaml;
        this.name = name;
        this.missWords = List.copyOf(missWords);
        this.callRecords = callRecords;
        this.description = description;
        this.hasHeader = hasHeader;
        this.positionDigits = positionDigits;
        this.screens = List.copyOf(screens);
        this.dialect = dialect;
        this.numberLineFirst = screens.get(0).outline().spans().stream()
                .anyMatch(span -> span.line() == 1 && span.field().equals(Field.TIME.path()));
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** The text that it was compiled from. */
    public String yaml() {
        return yaml;
    }

    /** The layout's own words for a number that has no record. */
    List<String> missWords() {
        return missWords;
    }

    /** Null unless its screens may stand in call records. */
    @Nullable
    CallRecords callRecords() {
        return callRecords;
    }

    /** Whether most of the screen's labels, of which it must have several, are somewhere in the text. */
    boolean isResembledBy(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        List<String> labels = screens.get(0).lines().stream()
                .flatMap(line -> line.row().labels())
                .filter(label -> label.length() > 1)
                .toList();
        long found = labels.stream()
                .filter(label -> lower.contains(label.toLowerCase(Locale.ROOT)))
                .count();
        return found >= LABELS_OF_A_LIKENESS && 2 * found > labels.size();
    }

    /** The screen with its labels and the places of its fields, and no values. */
    public Excerpt outline() {
        return screens.get(0).outline();
    }

    /**
     * Decodes one call's screen. For a feed, which also has heartbeats, erases and misses, use a {@link SpillDecoder}.
     *
     * @throws AliFormatException if the frame is damaged, does not fit, or is no screen
     */
    public AliRecord decode(Frame frame) {
        AliMessage message = SpillDecoder.of(this).decode(frame);
        if (message instanceof AliRecord record) {
            return record;
        }
        throw new AliFormatException(
                message instanceof Rejection rejection
                        ? rejection
                        : frame.reject(
                                "not-a-screen",
                                "the frame is of kind " + message.kind().key()));
    }

    /** As {@link #decode(Frame)}, for the bytes of exactly one frame, with or without a check byte. */
    public AliRecord decode(byte[] frame) {
        return decode(SpillDecoder.of(this).single(frame));
    }

    /** The frame from STX to ETX, without a check byte. To learn what did not fit, use the other {@code encode}. */
    public byte[] encode(AliMessage message) {
        return encode(message, ignored -> {});
    }

    /**
     * The frame from STX to ETX, without a check byte. A record from another layout is translated by its meaning.
     *
     * @param findings told of each value that is cut, rounded or left out
     * @throws IllegalArgumentException for a file's header or trailer, a rejection, or a frame past the size limit
     */
    public byte[] encode(AliMessage message, Consumer<Finding> findings) {
        String content;
        if (message instanceof AliRecord record) {
            boolean own = name.equals(record.get(Field.LAYOUT));
            Screen screen = screens.get(0);
            String header =
                    hasHeader ? header(record.get(Field.RESPONSE_TYPE), record.get(Field.POSITION), own, findings) : "";
            content = header
                    + screen.write(screen.form().draft(dialect.write(record, findings), Dialect.IMPLIED, findings));
        } else if (message instanceof NotFound miss) {
            content = header(
                            miss.text() == null || ScreenDecoder.saysNotFound(miss.text()) ? miss.responseType() : "9",
                            miss.position(),
                            true,
                            findings)
                    + missText(miss);
        } else if (message instanceof Erase erase) {
            content = "E" + erase.position();
        } else if (message instanceof Heartbeat) {
            content = "H";
        } else {
            throw new IllegalArgumentException(
                    "a message of kind " + message.kind().key() + " has no form on a link");
        }
        if (content.length() + 2 > Frame.MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "the frame would be longer than the limit of " + Frame.MAX_LENGTH + " bytes");
        }
        return ((char) Control.STX + content + (char) Control.ETX).getBytes(Text.WINDOWS_1252);
    }

    /** A longer header would shift every field for a receiver that counts bytes, so a position that does not fit is left out. */
    private String header(
            @Nullable String responseType, @Nullable String position, boolean asSent, Consumer<Finding> findings) {
        String digits = requireNonNullElse(position, NO_POSITION);
        if (positionDigits > 0 && (!asSent || position == null)) {
            String bare = Integer.toString(Integer.parseInt(digits));
            String fitted = "0".repeat(Math.max(positionDigits - bare.length(), 0)) + bare;
            if (fitted.length() > positionDigits) {
                findings.accept(Finding.warning(
                        "value-does-not-fit",
                        Field.POSITION.path(),
                        "position " + digits + " needs three digits and is never cut, so " + NO_POSITION
                                + " is written"));
            }
            digits = fitted.length() > positionDigits ? NO_POSITION : fitted;
        }
        return ("1".equals(responseType) || "9".equals(responseType) ? responseType : "2") + digits + "\r";
    }

    /** A bidder knows its reply by the number, in the form that the screens have. A miss with more to say is passed on as it came. */
    private String missText(NotFound miss) {
        String number = miss.number();
        String text = requireNonNullElse(miss.text(), "NO RECORD FOUND");
        Matcher plain = PLAIN_MISS.matcher(text);
        if (number == null || !plain.matches()) {
            return text.lines().map(Text::printable).collect(Collectors.joining("\r"));
        }
        Form form = screens.get(0).form();
        return (form.has(Field.NUMBER) ? form.spell(Field.NUMBER, number) : number.replaceFirst("(...)(...)", "$1-$2-"))
                + " " + (missWords.isEmpty() ? plain.group(1) : missWords.get(0));
    }

    /** How many lines of pasted text, header line included, the screen at its start has at least; 0 if none starts there. */
    int leadingLines(Frame frame, Spill headed) {
        Spill spill = hasHeader ? headed : Spill.whole(frame);
        for (Screen screen : screens) {
            for (String text : spill.readings()) {
                for (Fitting.Habits habits : Fitting.Habits.ALL) {
                    int lines = new Fitting(screen, text, habits, true).leadingLines();
                    if (lines > 0) {
                        return lines + (spill.position() == null ? 0 : 1);
                    }
                }
            }
        }
        return 0;
    }

    boolean hasNumberLineFirst() {
        return numberLineFirst;
    }

    /** Whether the last line that must be there has a label, in every arrangement. */
    boolean endsAtLabel() {
        return screens.stream()
                .allMatch(screen -> screen.lines().stream()
                        .filter(line -> !line.optional())
                        .reduce((before, last) -> last)
                        .filter(line -> line.row().hasLabel())
                        .isPresent());
    }

    Match match(Frame frame, Spill headed) {
        Spill spill = hasHeader ? headed : Spill.whole(frame);
        if (hasHeader && spill.position() == null && !spill.pasted()) {
            String cause =
                    "the frame does not start with a type (1, 2 or 9), a position of two or three digits and a line end";
            return new Match(
                    null,
                    0,
                    cause,
                    () -> new Excerpt(spill.text().lines().toList(), List.of(), new Excerpt.Span("", 1, 1, 1)));
        }
        Fitting.Failure furthest = null;
        for (Screen screen : screens) {
            for (String text : spill.readings()) {
                for (Fitting.Habits habits : Fitting.Habits.ALL) {
                    Fitting fitting = new Fitting(screen, text, habits, spill.pasted());
                    Fitting.Failure failure = fitting.attempt();
                    if (failure == null) {
                        return new Match(record(spill, fitting), screen.lines().size(), "", fitting::excerpt);
                    }
                    furthest = furthest == null || failure.line() > furthest.line() ? failure : furthest;
                }
            }
        }
        Fitting.Failure failure = requireNonNull(furthest);
        return new Match(
                null,
                failure.line() - 1,
                "line " + failure.line() + " does not fit " + name + ": "
                        + failure.misfit().cause(),
                failure.fitting()::excerpt);
    }

    private AliRecord record(Spill spill, Fitting fitting) {
        AliRecord.Builder record = AliRecord.builder(Kind.ALI)
                .set(Field.RESPONSE_TYPE, spill.responseType())
                .set(Field.POSITION, spill.position());
        fitting.reading().into(record);
        fitting.doubts().forEach(record::add);
        dialect.read(record.set(Field.LAYOUT, name));
        return record.build();
    }

    @Override
    public String toString() {
        return name;
    }
}
