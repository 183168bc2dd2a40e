package io.aligateway.column;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.ValueType;
import io.aligateway.text.Text;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One field of a layout, which may be spread over several runs of columns. */
public final class Slot {

    /** A part of these names a different place or company, so they are written whole or not at all. */
    private static final Set<Field> NEVER_CUT = EnumSet.of(
            Field.HOUSE_NUMBER,
            Field.HOUSE_NUMBER_SUFFIX,
            Field.STREET_SUFFIX,
            Field.PREFIX_DIRECTIONAL,
            Field.POST_DIRECTIONAL,
            Field.STATE,
            Field.ZIP,
            Field.COMPANY_ID,
            Field.CELL_SITE,
            Field.SECTOR,
            Field.CLASS_CODE,
            Field.CLASS_OF_SERVICE,
            Field.FUNCTION,
            Field.GEO_SOURCE);

    private static final Pattern NORTH_OR_SOUTH = Pattern.compile("([NS]?) ?([\\d.]+) ?([NS]?)");
    private static final Pattern EAST_OR_WEST = Pattern.compile("([EW]?) ?([\\d.]+) ?([EW]?)");

    private final String name;
    private final @Nullable Field field;
    private final ValueType type;
    private final Notation notation;
    private final @Nullable Wording wording;
    private final List<Column> columns = new ArrayList<>();

    Slot(String name, @Nullable Field field, ValueType type, Notation notation, Wording wording) {
        this.name = name;
        this.wording = wording.isEmpty() ? null : wording;
        this.field = field;
        this.type = type;
        this.notation = notation;
    }

    /** The name in the layout: a field's path, {@code extra.} and a name, or a key of a header or trailer. */
    public String name() {
        return name;
    }

    /** Null unless the slot holds a field of the model. */
    public @Nullable Field field() {
        return field;
    }

    List<Column> columns() {
        return columns;
    }

    Notation notation() {
        return notation;
    }

    boolean hasOwnWords() {
        return wording != null;
    }

    /** Whether the text has the length and punctuation that this field always has. */
    boolean isShaped(String text) {
        String trimmed = text.strip();
        if (wording != null && (wording.saysUnknown(trimmed) || wording.valueOf(trimmed) != null)) {
            return true;
        }
        return field == Field.STATE ? trimmed.length() != 1 : columns.size() > 1 || notation.isShaped(trimmed);
    }

    /** The canonical value of the text in the slot's columns; null if there is none, with a finding if it is unreadable. */
    @Nullable
    String read(String raw, Consumer<Finding> findings) {
        return readClean(withoutControls(raw, findings), findings);
    }

    /** As {@link #read}, for text that has no control character. */
    @Nullable
    String readClean(String clean, Consumer<Finding> findings) {
        String text = type == ValueType.OPAQUE ? clean.stripTrailing() : clean.strip();
        if (notation.isBlank(text) || (wording != null && wording.saysUnknown(text))) {
            return null;
        }
        String mapped = wording == null ? null : wording.valueOf(text);
        String value = mapped != null ? mapped : notation.read(signed(text));
        if (value == null) {
            findings.accept(Finding.warning(
                    "unreadable-value",
                    name,
                    "'" + text + "' is not " + notation.expectation() + ", so it is left out"));
        }
        return value;
    }

    /** A coordinate may have its hemisphere's letter in place of a sign. */
    private String signed(String text) {
        if (field != Field.LATITUDE && field != Field.LONGITUDE) {
            return text;
        }
        Matcher parts = (field == Field.LATITUDE ? NORTH_OR_SOUTH : EAST_OR_WEST).matcher(text);
        if (!parts.matches() || parts.group(1).isEmpty() == parts.group(3).isEmpty()) {
            return text;
        }
        return ((parts.group(1) + parts.group(3)).matches("[SW]") ? "-" : "") + parts.group(2);
    }

    /** NUL is padding, as mainframes write it. */
    private String withoutControls(String raw, Consumer<Finding> findings) {
        int plain = 0;
        while (plain < raw.length() && raw.charAt(plain) >= ' ' && raw.charAt(plain) <= '~') {
            plain++;
        }
        if (plain == raw.length()) {
            return raw;
        }
        StringBuilder text = new StringBuilder(raw.length());
        boolean found = false;
        for (int i = 0; i < raw.length(); i++) {
            char c = raw.charAt(i);
            found |= c != 0 && Character.isISOControl(c);
            if (c != Text.FILLER && c != Text.CUT_LETTER) {
                text.append(Character.isISOControl(c) || c == '\u00A0' ? ' ' : c);
            }
        }
        if (raw.indexOf(Text.CUT_LETTER) >= 0) {
            findings.accept(Finding.warning(
                    "letter-cut", name, "the sender has cut a letter of several bytes in two; it is left out"));
        }
        if (found) {
            findings.accept(Finding.warning(
                    "control-character", name, "a control character stands in the text; it is read as a space"));
        }
        return text.toString();
    }

    /** The text for each of the slot's columns. Whatever does not arrive whole gives a finding. */
    List<String> write(String value, Consumer<Finding> findings) {
        String text = spell(value);
        Cut cut = cut(text, Cut.MARK);
        List<String> parts = requireNonNull(spread(cut.head()));
        if (!cut.rest().isEmpty() && !mayBeCut()) {
            findings.accept(Finding.error(
                    "value-does-not-fit",
                    name,
                    "'" + value + "' needs more than " + width() + " columns and is never cut, so it is left blank"));
            return parts;
        }
        String joined = "";
        for (int i = 0; i < columns.size(); i++) {
            joined = columns.get(i).join().apply(joined, parts.get(i));
        }
        if (!value.equals(read(joined, ignored -> {})) && field != Field.GEO_SOURCE) {
            findings.accept(Finding.warning(
                    lossCode(text, cut), name, "'" + value + "' is written as '" + joined.strip() + "'"));
        }
        return parts;
    }

    /** A canonical value in the layout's own form. */
    String spell(String value) {
        String own = wording == null ? null : wording.textOf(value);
        if (own != null) {
            return Text.printable(own);
        }
        boolean tooLong = field == Field.GEO_SOURCE && value.equals("cell-site") && value.length() > width();
        return tooLong ? "tower" : notation.write(value, width());
    }

    Cut cut(String text, String mark) {
        if (spread(text) != null) {
            return new Cut(text, "");
        }
        return mayBeCut() ? Cut.of(name, text, mark, width(), head -> spread(head) != null) : new Cut("", text);
    }

    private boolean mayBeCut() {
        return type == ValueType.TEXT && !NEVER_CUT.contains(field);
    }

    private int width() {
        return columns.stream().mapToInt(Column::width).sum();
    }

    private String lossCode(String text, Cut cut) {
        if (type == ValueType.DECIMAL) {
            return "value-rounded";
        }
        if (!(notation instanceof Words) || !cut.rest().isEmpty()) {
            return "value-cut";
        }
        return cut.head().equals(text) ? "value-respelled" : "value-shortened";
    }

    /** The text for each run of columns; null if they cannot hold it. */
    private @Nullable List<String> spread(String text) {
        List<String> parts = new ArrayList<>(columns.size());
        String rest = text;
        for (int i = 0; i < columns.size(); i++) {
            boolean atWord = i + 1 < columns.size() && columns.get(i + 1).join() == Column.Join.SPACE;
            int end = endOfPart(rest, columns.get(i).width(), atWord);
            parts.add(rest.substring(0, end));
            rest = atWord ? rest.substring(end).stripLeading() : rest.substring(end);
        }
        return rest.isEmpty() ? parts : null;
    }

    /** A reader puts a space between parts that are words, which would make two numbers of one. */
    private static int endOfPart(String text, int width, boolean atWord) {
        if (text.length() <= width || !atWord) {
            return Math.min(text.length(), width);
        }
        int space = text.lastIndexOf(' ', width);
        if (space > 0) {
            return space;
        }
        return Character.isDigit(text.charAt(width)) || Character.isDigit(text.charAt(width - 1)) ? 0 : width;
    }
}
