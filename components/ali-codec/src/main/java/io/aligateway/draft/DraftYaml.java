package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Writes the draft, with each field's evidence in a comment. */
final class DraftYaml {

    private final StringBuilder yaml = new StringBuilder();
    private final Set<String> extras = new HashSet<>();

    private DraftYaml() {}

    static String write(String name, Capture capture, List<DraftLine> lines, List<String> conventions) {
        DraftYaml draft = new DraftYaml();
        draft.add("# A draft, made from a sample. Check it with 'ali layouts try' before a feed uses it.");
        draft.add("# A named field has its evidence beside it. The others are under extra, for you to name.");
        draft.add("name: \"" + name + "\"");
        draft.add("description: Drafted from a sample");
        draft.add("header: " + capture.header());
        if (!conventions.isEmpty()) {
            draft.add("conventions: " + conventions);
        }
        if (!capture.callRecords().isEmpty()) {
            draft.add("\ncallRecords:");
            capture.callRecords().forEach(line -> draft.add("  " + line));
        }
        draft.add("\nlines:");
        lines.forEach(draft::addLine);
        return draft.yaml.toString();
    }

    private void add(String line) {
        yaml.append(line).append('\n');
    }

    private void addLine(DraftLine line) {
        List<String> keys = new ArrayList<>();
        if (line.width() != DraftLine.RAGGED) {
            keys.add("width: " + line.width());
        }
        if (!line.end().equals("CR")) {
            keys.add("end: " + line.end());
        }
        if (line.isOptional()) {
            keys.add("optional: true");
        }
        if (line.isOptional() && Tally.most(line.texts(), Profile::isFlag)) {
            keys.add("usually: [" + Profile.FLAG + "]");
        }
        List<Item> items = line.items().stream()
                .filter(item -> item.type() != Item.Type.GUARD)
                .toList();
        keys.add(items.isEmpty() ? "items: []" : "items:");
        add("  # Line " + line.number());
        add("  - " + String.join("\n    ", keys));
        items.forEach(this::addItem);
    }

    private void addItem(Item item) {
        String columns = (item.from() + 1) + "-" + (item.to() == Item.OPEN ? "" : item.to());
        if (item.type() == Item.Type.PHRASE) {
            add("      - at: " + columns);
            add("        phrase:");
            item.words().forEach(word -> add("          - " + entry(word, "")));
        } else {
            add("      - "
                    + entry(
                            item,
                            ", at: " + (item.type() == Item.Type.LABEL ? String.valueOf(item.from() + 1) : columns)));
        }
    }

    private String entry(Item item, String at) {
        if (item.type() == Item.Type.LABEL) {
            boolean callback = at.isEmpty() && item.text().equals(Phrases.CALLBACK_LABEL);
            return "{label: " + (callback ? "[\"CALLBK=\", \"CALLBK =\"]" : "\"" + item.text() + "\"") + at
                    + (item.isOptional() ? ", optional: true}" : "}");
        }
        Field field = item.field();
        if (field == null) {
            String remark = item.remark().isEmpty() ? describe(item) : item.remark();
            return "{field: extra." + extraName(item) + at + "}  # " + remark
                    + (item.text().isEmpty() ? "" : ", format \"" + item.text() + "\"");
        }
        String format = item.text().isEmpty() ? "" : ", format: \"" + item.text() + "\"";
        String unknown = switch (field) {
            case ELEVATION -> ", unknown: [\"0\", \"10000\"]";
            case VERTICAL_UNCERTAINTY_METERS -> ", unknown: \"0\"";
            default -> "";
        };
        return "{field: " + field.path() + at + format + unknown + "}  # " + item.remark();
    }

    private String extraName(Item item) {
        String label = item.label().replaceAll("[^A-Za-z]", "").toLowerCase(Locale.ROOT);
        // Blank columns between a label and its value are not that value.
        boolean own = !label.isEmpty() && (!item.values().isEmpty() || !isBeforeValue(item));
        String place = "line" + item.line().number() + "col" + (item.from() + 1);
        return own && extras.add(label) ? label : extras.add(place) ? place : place + "part" + extras.size();
    }

    private static boolean isBeforeValue(Item item) {
        Item next = item.line().before(item.to() + 1);
        return next != null && next.type() != Item.Type.LABEL && next.from() == item.to();
    }

    private static String describe(Item item) {
        List<String> values = item.values();
        if (values.isEmpty()) {
            return "blank in the sample";
        }
        String kind = values.stream().allMatch(value -> value.matches("[\\d ]+")) ? "digits" : "text";
        return kind
                + (values.size() < item.line().texts().size()
                        ? ", on some screens"
                        : Tally.distinct(values) == 1 && values.size() > 1 ? ", the same on every screen" : "");
    }
}
