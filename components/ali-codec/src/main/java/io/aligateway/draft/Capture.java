package io.aligateway.draft;

import java.util.List;

/**
 * The screens of a sample, without their header lines.
 *
 * @param callRecords the lines of the layout's section of that name; empty if the screens stand alone
 */
record Capture(List<ScreenText> screens, boolean header, List<String> callRecords) {

    /** Leaves the misses out, and takes the header line off if most screens have one. */
    static Capture of(List<ScreenText> texts, List<String> callRecords, Notes notes) {
        List<ScreenText> screens = texts.stream().filter(text -> !text.isMiss()).toList();
        if (screens.isEmpty()) {
            throw Sample.noScreen("it has only heartbeats, erases or answers that no record was found");
        }
        if (screens.size() < texts.size()) {
            notes.add(
                    "Left out: %s that no record was found.",
                    Notes.count(texts.size() - screens.size(), "answer", "answers"));
        }
        boolean header = 2 * screens.stream().filter(ScreenText::hasHeader).count() > screens.size();
        if (header) {
            notes.add("A header line gives the type and the answering position. Line 1 is the line after it.");
        }
        return new Capture(
                header ? screens.stream().map(ScreenText::withoutHeader).toList() : screens, header, callRecords);
    }
}
