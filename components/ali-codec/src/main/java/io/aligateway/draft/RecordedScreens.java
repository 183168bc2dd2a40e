package io.aligateway.draft;

import io.aligateway.callrecord.CallRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the screens in call records, by the lines with which Vesta and Viper mark a record's parts. */
final class RecordedScreens {

    private static final List<String> HEADINGS = List.of("ALI Information", "===== Initial ALI");
    private static final List<String> SECTIONS = List.of("TTY Conversation", "SIP Call IDs", "=====");
    private static final String VESTA_END = "--- --- --- ---";
    private static final String VIPER_START = "===== CDR BEGIN";
    private static final String VIPER_END = "===== CDR END";

    private static final CallRecords MARKERS = new CallRecords(
            Map.of(
                    CallRecords.Mark.START, plain(List.of(VIPER_START)),
                    CallRecords.Mark.END, plain(List.of(VESTA_END, VIPER_END)),
                    CallRecords.Mark.SCREEN, plain(HEADINGS),
                    CallRecords.Mark.SECTION, plain(SECTIONS)),
            List.of(),
            0);

    private static final Pattern SIGN = Pattern.compile("(?i)ALI +Information|Initial +ALI|CDR BEGIN|Arrives On");

    /** A value beside the screen, which is drafted if the records have it in this form. */
    private record Value(String form, String yaml) {}

    private static final List<Value> VESTA_VALUES = List.of(
            new Value(
                    "Arrives On.{31}[A-Z][a-z]{2}/\\d\\d/\\d\\d \\d\\d:\\d\\d:\\d\\d",
                    "{field: recordTime, after: Arrives On, format: \"MMM/DD/YY HH:MM:SS\"}"),
            new Value("Arrives On.{31}[A-Z][a-z]{2}/\\d\\d/", "{field: trunk, after: Arrives On, width: 31}"),
            new Value("POS ?\\d{1,3} {9,12}Picks Up", "{field: position, before: Picks Up, width: 16}"));
    private static final List<Value> VIPER_VALUES = List.of(new Value(
            "CDR BEGIN : \\d\\d/\\d\\d/\\d\\d \\d\\d:\\d\\d:\\d\\d",
            "{field: recordTime, after: CDR BEGIN, format: \"MM/DD/YY HH:MM:SS\"}"));

    private RecordedScreens() {}

    private static List<String> plain(List<String> markers) {
        return markers.stream().map(marker -> marker.toLowerCase(Locale.ROOT)).toList();
    }

    /** Null if the text is no call records. */
    static @Nullable Capture find(String bytes, Notes notes) {
        if (!SIGN.matcher(bytes).find()) {
            return null;
        }
        ScreenText all = ScreenText.of(bytes.replace('\2', '\n').replace('\3', '\n'));
        List<ScreenText> screens = new ArrayList<>();
        int records = 0;
        int start = -1;
        for (int at = 0; at <= all.size(); at++) {
            CallRecords.Mark mark = at < all.size() ? MARKERS.markOf(all.lines().get(at)) : CallRecords.Mark.SECTION;
            if (mark != CallRecords.Mark.NONE) {
                if (start >= 0) {
                    screens.add(withoutEmptyLines(all.part(start, at)));
                }
                start = mark == CallRecords.Mark.SCREEN ? at + 1 : -1;
                records += mark == CallRecords.Mark.END ? 1 : 0;
            }
        }
        screens.removeIf(screen -> screen.size() == 0);
        if (records == 0 && screens.isEmpty()) {
            return null;
        }
        if (screens.isEmpty()) {
            throw Sample.noScreen("it has call records, but none with a heading for ALI and a screen after it");
        }
        notes.add(
                "The sample is call records: %s, with %s. The draft's callRecords section cuts them%s.",
                Notes.count(records, "record", "records"),
                Notes.count(screens.size(), "screen", "screens"),
                bytes.indexOf('\2') < 0 ? ", and the feed needs no check byte" : "");
        return Capture.of(screens, section(bytes), notes);
    }

    /** Empty lines may stand anywhere in a record. Where the rows are padded, none of them is a row. */
    private static ScreenText withoutEmptyLines(ScreenText part) {
        List<String> lines = part.lines();
        if (lines.stream().anyMatch(line -> line.endsWith(" ") && !line.isBlank())) {
            return part.keeping(at -> !lines.get(at).isEmpty());
        }
        int first = (int) lines.stream().takeWhile(String::isEmpty).count();
        boolean doubled = IntStream.range(first, lines.size())
                .allMatch(at -> (at - first) % 2 == 0 || lines.get(at).isEmpty());
        return part.keeping(at -> at >= first && (!doubled || (at - first) % 2 == 0))
                .withoutLast(String::isEmpty);
    }

    private static List<String> section(String text) {
        boolean viper = text.contains("CDR BEGIN") || text.contains("CDR END");
        List<String> yaml = new ArrayList<>(
                viper
                        ? List.of(
                                "startsWith: \"" + VIPER_START + "\"",
                                "endsWith: \"" + VIPER_END + "\"",
                                "screenAfter: \"" + HEADINGS.get(1) + "\"",
                                "screenBefore: \"=====\"")
                        : List.of(
                                "endsWith: \"" + VESTA_END + "\"",
                                "screenAfter: " + HEADINGS.get(0),
                                "screenBefore: " + SECTIONS.subList(0, 2)));
        List<String> values = (viper ? VIPER_VALUES : VESTA_VALUES)
                .stream()
                        .filter(value ->
                                Pattern.compile(value.form()).matcher(text).find())
                        .map(value -> "  - " + value.yaml())
                        .toList();
        if (!values.isEmpty()) {
            yaml.add("values:");
            yaml.addAll(values);
        }
        return yaml;
    }
}
