package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the number or short code after a known label, and names it. */
final class LabelledWords {

    /** How far from its label a value that is aligned right may start. */
    static final int REACH = 9;

    private static final int CODE_WIDTH = 5;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)");
    private static final Pattern OTHER_UNIT = Pattern.compile("(?i) ?(FT|FEET|KM|MI|MILES|YD)\\b.*");
    private static final Map<Field, Pattern> FORMS = Map.of(
            Field.ESN, Pattern.compile("\\d{1,5}"),
            Field.COMPANY_ID, Pattern.compile("(?=.*[A-Za-z])[\\w&-]{2,5}"),
            Field.CONFIDENCE_PERCENT, Pattern.compile("0*(100|\\d\\d?)(\\.\\d+)?"),
            Field.UNCERTAINTY_METERS, NUMBER,
            Field.ELEVATION, NUMBER,
            Field.VERTICAL_UNCERTAINTY_METERS, NUMBER,
            Field.SPEED, NUMBER,
            Field.HEADING, NUMBER);

    private LabelledWords() {}

    static void find(DraftLine line) {
        for (Item label : line.items()) {
            Field field = label.type() == Item.Type.LABEL ? Vocabulary.fieldOf(label.text()) : null;
            Pattern form = field == null ? null : FORMS.get(field);
            if (field != null
                    && form != null
                    && !isUnit(label)
                    && !(field == Field.ELEVATION && Phrases.findHeight(label))) {
                find(label, field, form);
            }
        }
    }

    /** In "30 METERS 90 PERCENT", the words follow their values. */
    private static boolean isUnit(Item label) {
        DraftLine line = label.line();
        return Set.of("METERS", "PERCENT").contains(label.text().toUpperCase(Locale.ROOT))
                && line.items().stream()
                        .filter(item -> item.type() == Item.Type.LABEL
                                && Set.of("METERS", "PERCENT")
                                        .contains(item.text().toUpperCase(Locale.ROOT)))
                        .limit(1)
                        .anyMatch(first -> line.before(first.from()) == null
                                && line.values(first.from() - 2, first.from()).stream()
                                        .anyMatch(value -> value.matches("\\d+")));
    }

    private static void find(Item label, Field field, Pattern form) {
        DraftLine line = label.line();
        int free = line.freeTo(label.to());
        int first = line.nextText(label.to());
        boolean code = field == Field.ESN || field == Field.COMPANY_ID;
        if (first >= free || first - label.to() > (code ? CODE_WIDTH : REACH)) {
            return;
        }
        int last = Math.min(line.nextBlank(first), free);
        List<String> values = line.values(first, last);
        if (!Tally.nearlyAll(values, value -> form.matcher(value).matches())
                || line.texts().stream()
                        .anyMatch(text -> OTHER_UNIT
                                .matcher(DraftLine.cut(text, last, last + REACH))
                                .matches())) {
            return;
        }
        int next = Math.min(line.nextText(last), free);
        int wanted = code ? first + CODE_WIDTH : Math.max(label.to() + REACH + 1, last + 2);
        // Text that follows may be aligned right, and grow to the left.
        int room = next == free ? free : last + (next - last - 1) / 2;
        int to = Math.max(last, !code && next == free && free - wanted <= 3 ? free : Math.min(wanted, room));
        line.add(Item.Type.WORD, label.to(), to, "").name(field, "after the label " + label.text());
        line.guard(to);
    }
}
