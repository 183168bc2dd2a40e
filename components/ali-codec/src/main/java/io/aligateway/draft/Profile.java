package io.aligateway.draft;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What one line usually looks like.
 *
 * @param length its length, if it is padded; else -1
 * @param flag whether it usually has only the word that some senders add to a mobile call
 */
record Profile(List<Mark> marks, int length, boolean flag) {

    static final String FLAG = "WIRELESS";

    /** Of what more than this share of the texts has. */
    static Profile of(List<String> texts, double share) {
        double least = share * texts.size();
        List<Mark> marks = Mark.counts(texts).entrySet().stream()
                .filter(entry -> entry.getValue() > least)
                .map(Map.Entry::getKey)
                .toList();
        int length = Tally.commonest(texts.stream().map(String::length).toList());
        List<String> alike =
                texts.stream().filter(text -> text.length() == length).toList();
        boolean padded = alike.size() > least && alike.stream().anyMatch(text -> text.endsWith(" "));
        return new Profile(marks, padded ? length : -1, Tally.most(texts, Profile::isFlag));
    }

    static boolean isFlag(String text) {
        return text.strip().equalsIgnoreCase(FLAG);
    }

    /** How many things a text can be compared by. */
    int features() {
        return marks.size() + (length < 0 ? 0 : 1);
    }

    int conflicts(String text) {
        return Tally.count(marks, mark -> !mark.isAllowedBy(text)) + (hasOtherLength(text) ? 1 : 0);
    }

    boolean hasOtherLength(String text) {
        return length >= 0 && text.length() != length;
    }

    /** Whether the text has a label or a value a column or two from its place, as after a lost or added byte. */
    boolean isShiftedIn(String text) {
        return marks.stream()
                .filter(mark ->
                        mark.type() != Item.Type.COORDINATE && mark.text().length() > 2 && !mark.standsIn(text))
                .anyMatch(mark -> IntStream.of(-2, -1, 1, 2)
                        .anyMatch(by -> mark.movedBy(by).standsIn(text)));
    }

    /** Positive if the text looks like this line, negative if it looks like another. */
    int likeness(String text) {
        return Tally.count(marks, mark -> mark.standsIn(text))
                + (text.length() == length ? 1 : 0)
                - conflicts(text)
                - (flag == isFlag(text) ? 0 : 1);
    }
}
