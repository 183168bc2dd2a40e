package io.aligateway.screen;

import io.aligateway.link.Frame;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.Address;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Heartbeat;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a frame that is one screen, or one of the messages that every layout has. Thread-safe. */
final class ScreenDecoder {

    private static final Pattern ERASE = Pattern.compile("E(\\d{2,3})");
    static final Pattern NOT_FOUND = Pattern.compile("NO RECORD FOUND|RECORD NOT FOUND", Pattern.CASE_INSENSITIVE);

    /** A callback number or a longitude, in a text that no layout fits. */
    private static final Pattern SIGN_OF_A_CALL =
            Pattern.compile("CALLBK *= *\\(?[1-9]\\d\\d|-0?[1-9]\\d{1,2}\\.\\d{4}", Pattern.CASE_INSENSITIVE);

    private final List<Layout> layouts;
    private final boolean guessing;
    private final Pattern missWords;

    ScreenDecoder(List<Layout> layouts, boolean guessing) {
        if (layouts.isEmpty()) {
            throw new IllegalArgumentException("at least one layout is needed");
        }
        this.layouts = List.copyOf(layouts);
        this.guessing = guessing;
        String own = layouts.stream()
                .flatMap(layout -> layout.missWords().stream())
                .map(word -> "|(?<!\\p{L})" + Pattern.quote(word) + "(?!\\p{L})")
                .collect(Collectors.joining());
        this.missWords =
                own.isEmpty() ? NOT_FOUND : Pattern.compile(NOT_FOUND.pattern() + own, Pattern.CASE_INSENSITIVE);
    }

    AliMessage decode(Frame frame) {
        Rejection damage = frame.rejection();
        if (damage != null) {
            return damage;
        }
        Spill spill = Spill.of(frame);
        AliMessage signal = signal(spill);
        if (signal != null) {
            return signal;
        }
        List<AliRecord> records =
                fits(layouts, frame, spill).limit(guessing ? layouts.size() : 1).toList();
        boolean miss = saysMiss(spill);
        if (miss
                && (records.isEmpty()
                        ? !SIGN_OF_A_CALL.matcher(spill.text()).find()
                        : records.stream().noneMatch(this::tellsOfACaller))) {
            return notFound(spill);
        }
        if (records.size() == 1) {
            return miss ? withoutRecord(records.get(0)) : records.get(0);
        }
        if (!records.isEmpty()) {
            return frame.reject("ambiguous-layout", "the screen fits " + layoutsOf(records) + "; name its layout");
        }
        String cause = closest(frame, spill).cause();
        List<AliRecord> others =
                guessing ? List.of() : fits(builtIn(), frame, spill).toList();
        return frame.reject(
                "layout-mismatch",
                (layouts.size() > 1 ? "no layout fits; the closest: " : "")
                        + cause
                        + (others.isEmpty() ? "" : ". It does fit " + layoutsOf(others)));
    }

    /** The frame's lines, with the fields that the best-fitting layout finds in them, and the fault if it has one. */
    Excerpt explain(Frame frame) {
        Spill spill = Spill.of(frame);
        if (frame.damage() != null || signal(spill) != null || (saysMiss(spill) && decode(frame) instanceof NotFound)) {
            return new Excerpt(Spill.whole(frame).text().lines().toList(), List.of(), null);
        }
        return closest(frame, spill).excerpt().get();
    }

    /** Whether a layout fits this pasted text. */
    boolean isScreen(Frame frame) {
        return fits(layouts, frame, Spill.of(frame)).findAny().isPresent();
    }

    /** Whether this pasted text is a screen whose last line has a label. */
    boolean endsAtLabel(Frame frame) {
        Spill spill = Spill.of(frame);
        return layouts.stream()
                .anyMatch(layout ->
                        layout.endsAtLabel() && layout.match(frame, spill).record() != null);
    }

    /** Whether a line with a phone number and a time can only be a screen's first, as in every built-in layout. */
    boolean hasNumberLineFirst() {
        return layouts.stream().allMatch(Layout::hasNumberLineFirst);
    }

    /** See {@link Layout#leadingLines}. */
    int leadingLines(Frame frame) {
        Spill spill = Spill.of(frame);
        return layouts.stream()
                .mapToInt(layout -> layout.leadingLines(frame, spill))
                .filter(lines -> lines > 0)
                .findFirst()
                .orElse(0);
    }

    /** How many lines fit, in the layout that gets furthest. */
    int linesFitted(Frame frame) {
        return closest(frame, Spill.of(frame)).linesFitted();
    }

    /** Whether the text has most of a layout's labels; or, with {@code anyCall}, what a call's screen has in any layout. */
    boolean isResembledBy(String text, boolean anyCall) {
        return layouts.stream().anyMatch(layout -> layout.isResembledBy(text))
                || (anyCall && SIGN_OF_A_CALL.matcher(text).find());
    }

    private Layout.Match closest(Frame frame, Spill spill) {
        return Collections.max(
                layouts.stream().map(layout -> layout.match(frame, spill)).toList(),
                Comparator.comparingInt(match -> match.record() != null ? Integer.MAX_VALUE : match.linesFitted()));
    }

    private static Stream<AliRecord> fits(List<Layout> layouts, Frame frame, Spill spill) {
        return layouts.stream()
                .flatMap(layout -> Stream.ofNullable(layout.match(frame, spill).record()));
    }

    /** The messages that look the same in every layout. */
    private static @Nullable AliMessage signal(Spill spill) {
        String word = spill.position() == null ? spill.text().trim() : "";
        if (word.equals("H")) {
            return new Heartbeat();
        }
        Matcher erase = ERASE.matcher(word);
        return erase.matches() ? new Erase(erase.group(1)) : null;
    }

    /** The number on line 1 alone is no news: a miss repeats the number that was bid. */
    private boolean tellsOfACaller(AliRecord screen) {
        String callback = screen.callbackNumber();
        Address address = screen.address();
        return (address.houseNumber() != null
                        && address.community() != null
                        && address.street() != null
                        && !saysMiss(address.street()))
                || (screen.get(Field.LATITUDE) != null && screen.get(Field.LONGITUDE) != null)
                || (callback != null && !callback.equals(screen.number()))
                || (callback != null && screen.pilotNumber() != null && !callback.equals(screen.pilotNumber()));
    }

    private static AliRecord withoutRecord(AliRecord screen) {
        return screen.toBuilder()
                .add(Finding.warning(
                        "record-not-found",
                        Field.NUMBER.path(),
                        "the screen says that there is no record, but has an address, a position or a callback number"))
                .build();
    }

    private static NotFound notFound(Spill spill) {
        String text = spill.text();
        String lines =
                text.lines().map(String::trim).collect(Collectors.joining("\n")).strip();
        return new NotFound(
                spill.responseType(), spill.position(), Meaning.firstPhoneIn(text), lines.isEmpty() ? null : lines);
    }

    private boolean saysMiss(Spill spill) {
        return "9".equals(spill.responseType()) || saysMiss(spill.text());
    }

    private boolean saysMiss(String text) {
        return missWords.matcher(text).find();
    }

    static boolean saysNotFound(String text) {
        return NOT_FOUND.matcher(text).find();
    }

    static List<Layout> builtIn() {
        return Layouts.names().stream().map(Layouts::named).toList();
    }

    private static String layoutsOf(List<AliRecord> records) {
        return records.stream().map(record -> record.get(Field.LAYOUT)).collect(Collectors.joining(" and "));
    }
}
