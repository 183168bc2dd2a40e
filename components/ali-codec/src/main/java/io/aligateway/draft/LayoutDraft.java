package io.aligateway.draft;

import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * A commented layout for the screens in a sample. It names a field only on strong evidence, and neither it nor its notes quote
 * anything of the sample but labels.
 *
 * @param screens how many screens the sample has, without heartbeats, erases, misses and frames that were damaged in transit
 * @param fitting how many of them the ordinary reader reads with the draft
 * @param notes what was found out about the link, and what a person should look at
 */
public record LayoutDraft(String yaml, int screens, int fitting, List<String> notes) {

    public LayoutDraft {
        notes = List.copyOf(notes);
    }

    /**
     * Takes over the stream, which may be gzip or zip. Of a long one, only the start is read.
     *
     * @param name the name that the layout is to have
     * @throws IllegalArgumentException if the sample holds no screen, or no layout can have that name
     */
    public static LayoutDraft of(InputStream sample, String name) throws IOException {
        Notes notes = new Notes();
        Sample read = Sample.read(sample, notes);
        if (!name.matches("[\\w.-]{1,64}")) {
            throw new IllegalArgumentException("a layout's name has 1 to 64 letters, digits, '.', '_' and '-'");
        }
        Capture capture = read.capture(notes);
        List<DraftLine> lines = Rows.of(Arrangement.of(capture.screens(), notes), notes);
        findItems(lines);
        Naming.name(lines, notes);
        String yaml = DraftYaml.write(name, capture, lines, Naming.conventions(lines, notes));

        int fitting = read.countFitting(Layouts.parse("the draft", yaml));
        // The reader also finds a screen whose heading was lost with the start of the capture.
        int screens = Math.max(capture.screens().size(), fitting);
        if (fitting < screens) {
            notes.add(
                    "%s not fit. 'ali layouts try' shows the first, and why.",
                    Notes.count(screens - fitting, "screen does", "screens do"));
        }
        read.noteBuiltIn(notes);
        return new LayoutDraft(yaml, screens, fitting, notes.all());
    }

    /** From the surest evidence to the weakest, since each step takes only columns that are still free. */
    private static void findItems(List<DraftLine> lines) {
        LabelFinder labels = new LabelFinder(lines);
        for (DraftLine line : lines) {
            Phrases.findFloating(line);
            FloatingLabels.find(line);
            labels.find(line);
            LabelledWords.find(line);
            ShapedValues.find(line);
        }
        Codes.findClass(lines);
        Codes.findState(lines);
        lines.forEach(FreeColumns::fill);
    }
}
