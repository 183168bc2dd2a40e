package io.aligateway.column;

import io.aligateway.model.Field;
import io.aligateway.model.ValueType;
import io.aligateway.text.Spelling;
import io.aligateway.text.Text;
import io.aligateway.yaml.YamlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compiles the rows of one form from YAML. A faulty row is refused with its line. */
public final class FormCompiler {

    /** The widest line or record. */
    public static final int MAX_WIDTH = 4096;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,4})(-(\\d{1,4})?)?");

    private final @Nullable Map<String, ValueType> vocabulary;
    private final int firstYear;
    private final List<String> unknown;
    private final List<Slot> slots = new ArrayList<>();

    private FormCompiler(@Nullable Map<String, ValueType> vocabulary, int firstYear, List<String> unknown) {
        this.vocabulary = vocabulary;
        this.unknown = unknown;
        this.firstYear = firstYear;
    }

    /** For a form whose fields are the model's. */
    public static FormCompiler ofModel(int firstYear) {
        return ofModel(firstYear, List.of());
    }

    /** As the other {@code ofModel}, with words that stand for an unknown value in any field. */
    public static FormCompiler ofModel(int firstYear, List<String> unknown) {
        return new FormCompiler(null, firstYear, unknown);
    }

    /** For a form with only these fields. */
    public static FormCompiler of(Map<String, ValueType> vocabulary, int firstYear) {
        return new FormCompiler(vocabulary, firstYear, List.of());
    }

    /** The form of all the rows compiled so far. */
    public Form form() {
        return new Form(slots);
    }

    /**
     * Compiles a list of labels and fields.
     *
     * @param width the last column that they may use; negative for a line of any length
     */
    public Row row(YamlNode items, int width, boolean byLabels) {
        List<Cell> cells = new ArrayList<>();
        for (YamlNode item : items.items()) {
            Cell cell = cell(item, width);
            Cell previous = cells.isEmpty() ? null : cells.get(cells.size() - 1);
            if (previous != null && cell.from() < previous.to()) {
                throw item.error("column " + (cell.from() + 1) + " overlaps the item before, which "
                        + (previous.to() == Column.OPEN
                                ? "runs to the end of the line"
                                : "ends at column " + previous.to())
                        + "; list the items from left to right");
            }
            if (width >= 0 && cell.to() > width) {
                throw item.error("column " + cell.to() + " lies past the last one, " + width);
            }
            if (byLabels && cell instanceof Phrase) {
                throw item.error("a phrase has its own columns, so its line cannot be read by labels");
            }
            if (byLabels && previous != null && !(previous instanceof Cell.Label) && !(cell instanceof Cell.Label)) {
                throw item.error("a line that is read by its labels needs a label between two fields");
            }
            cells.add(cell);
        }
        return new Row(cells, byLabels);
    }

    private Cell cell(YamlNode item, int width) {
        if (item.get("label").isPresent()) {
            item.allowing("label", "at", "optional");
            return label(
                    item,
                    item.get("at").integer(1, MAX_WIDTH) - 1,
                    item.get("label").texts());
        }
        if (item.get("phrase").isPresent()) {
            return phrase(item.allowing("phrase", "at", "align"), range(item.get("at"), width));
        }
        if (item.get("skip").isPresent()) {
            return range(item.allowing("skip").get("skip"), width);
        }
        item.allowing("field", "at", "readTo", "format", "align", "join", "map", "unknown", "label", "skip", "phrase");
        return column(item, range(item.get("at"), width));
    }

    private static Cell.Label label(YamlNode item, int from, List<String> spellings) {
        if (spellings.isEmpty()
                || spellings.stream()
                        .anyMatch(text -> text.isEmpty()
                                || !text.equals(Text.printable(text).strip()))) {
            throw item.error("a label must be printable text with no space at either end");
        }
        return new Cell.Label(from, spellings, item.get("optional").flag(false));
    }

    /** Each field gets an equal share of the columns that the labels leave, unless it has a {@code width}. */
    private Phrase phrase(YamlNode item, Cell.Skip range) {
        List<YamlNode> words = item.get("phrase").items();
        int free = Math.min(range.to(), MAX_WIDTH) - range.from();
        int sharing = 0;
        for (YamlNode word : words) {
            List<String> spellings = word.get("label").texts();
            free -= spellings.isEmpty()
                    ? word.get("width").integer(1, MAX_WIDTH, 0)
                    : spellings.get(0).length();
            sharing += spellings.isEmpty() && !word.get("width").isPresent() ? 1 : 0;
        }
        if (free < sharing) {
            throw item.error("the phrase needs " + (sharing - free) + " more columns than 'at' gives it");
        }
        List<Cell> cells = new ArrayList<>();
        int at = range.from();
        for (YamlNode word : words) {
            if (word.get("label").isPresent()) {
                List<String> spellings =
                        word.allowing("label", "optional").get("label").texts();
                String written = spellings.isEmpty() ? "" : spellings.get(0);
                cells.add(label(
                        word,
                        at + written.indexOf(written.strip()),
                        spellings.stream().map(String::strip).toList()));
                at += written.length();
            } else if (!cells.isEmpty() && cells.get(cells.size() - 1) instanceof Column) {
                throw word.error("a phrase needs a label between two fields");
            } else {
                int room = word.allowing("field", "width", "format", "map", "unknown", "label")
                        .get("width")
                        .integer(1, MAX_WIDTH, free / Math.max(sharing, 1));
                cells.add(column(word, new Cell.Skip(at, at + room)));
                at += room;
            }
        }
        return new Phrase(range.from(), range.to(), new Row(cells, true), alignsRight(item, range));
    }

    private static boolean alignsRight(YamlNode item, Cell.Skip range) {
        boolean right = item.get("align").isPresent()
                && item.get("align").oneOf(List.of("left", "right")).equals("right");
        if (right && range.to() == Column.OPEN) {
            throw item.error("a field with no last column cannot be aligned right");
        }
        return right;
    }

    private Column column(YamlNode item, Cell.Skip range) {
        int readTo = item.get("readTo").integer(range.to(), MAX_WIDTH, range.to());
        boolean right = alignsRight(item, range);
        boolean joined = item.get("join").isPresent();
        int index = slotIndex(item, joined);
        Slot slot = slots.get(index);
        boolean spaced =
                joined && item.get("join").oneOf(List.of("direct", "space")).equals("space");
        Column column = new Column(
                index,
                slot.columns().size(),
                range.from(),
                range.to(),
                readTo,
                right,
                spaced ? Column.Join.SPACE : Column.Join.DIRECT);
        if (item.get("format").isPresent()
                && slot.notation() instanceof Picture picture
                && picture.length() > column.width()) {
            throw item.error("the format needs " + picture.length() + " columns, but the field has " + column.width());
        }
        slot.columns().add(column);
        return column;
    }

    private int slotIndex(YamlNode item, boolean joined) {
        String name = item.get("field").text();
        int index = slots.stream().map(Slot::name).toList().indexOf(name);
        if (joined && index < 0) {
            throw item.error("'join' continues a field, but '" + name + "' has no earlier part");
        }
        if (!joined && index >= 0) {
            throw item.error(
                    "'" + name + "' stands twice; if this part continues it, add 'join: direct' or 'join: space'");
        }
        if (joined && (item.get("map").isPresent() || item.get("unknown").isPresent())) {
            throw item.error("'map' and 'unknown' are for the whole field, so write them on its first part");
        }
        if (joined) {
            return index;
        }
        Field field = vocabulary == null ? Field.withPath(name).orElse(null) : null;
        ValueType type = field != null ? field.type() : typeOutsideModel(item, name);
        slots.add(new Slot(
                name,
                field,
                type,
                item.attempt(() -> Notation.of(type, item.get("format").text(""), firstYear)),
                Wording.of(item, field, type, unknown)));
        return slots.size() - 1;
    }

    private ValueType typeOutsideModel(YamlNode item, String name) {
        if (vocabulary != null) {
            ValueType type = vocabulary.get(name);
            if (type == null) {
                throw item.error("unknown field '" + name + "'; the nearest known field is '"
                        + Spelling.nearest(name, vocabulary.keySet()) + "'");
            }
            return type;
        }
        if (name.matches("extra\\.[A-Za-z]\\w*")) {
            return ValueType.TEXT;
        }
        String ending = "." + name;
        List<String> paths = Field.ALL.stream().map(Field::path).toList();
        String nearest = paths.stream()
                .filter(path -> path.endsWith(ending))
                .findFirst()
                .orElseGet(() -> Spelling.nearest(name, paths));
        throw item.error("unknown field '" + name + "'; the nearest known field is '" + nearest
                + "', and one of your own is written 'extra.NAME'");
    }

    private static Cell.Skip range(YamlNode at, int width) {
        Matcher range = RANGE.matcher(at.text());
        if (!range.matches()) {
            throw at.error("write columns as 5, 5-15, or 5- for the rest of the line; not '" + at.text() + "'");
        }
        int first = Integer.parseInt(range.group(1));
        int endOfLine = width < 0 ? Column.OPEN : width;
        int last =
                range.group(3) != null ? Integer.parseInt(range.group(3)) : range.group(2) == null ? first : endOfLine;
        if (first < 1 || last < first || first > MAX_WIDTH || (range.group(3) != null && last > MAX_WIDTH)) {
            throw at.error("'" + at.text() + "' is no range of columns: they count from 1 to " + MAX_WIDTH
                    + ", from left to right");
        }
        return new Cell.Skip(first - 1, last);
    }
}
