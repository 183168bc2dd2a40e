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
    private final List<Slot> slots = new ArrayList<>();

    private FormCompiler(@Nullable Map<String, ValueType> vocabulary, int firstYear) {
        this.vocabulary = vocabulary;
        this.firstYear = firstYear;
    }

    /** For a form whose fields are the model's. */
    public static FormCompiler ofModel(int firstYear) {
        return new FormCompiler(null, firstYear);
    }

    /** For a form with only these fields. */
    public static FormCompiler of(Map<String, ValueType> vocabulary, int firstYear) {
        return new FormCompiler(vocabulary, firstYear);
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
            List<String> spellings = item.get("label").texts();
            if (spellings.isEmpty()
                    || spellings.stream()
                            .anyMatch(text -> text.isEmpty()
                                    || !text.equals(Text.printable(text).strip()))) {
                throw item.error("a label must be printable text with no space at either end");
            }
            return new Cell.Label(
                    item.get("at").integer(1, MAX_WIDTH) - 1,
                    spellings,
                    item.get("optional").flag(false));
        }
        if (item.get("skip").isPresent()) {
            return range(item.allowing("skip").get("skip"), width);
        }
        return column(item.allowing("field", "at", "readTo", "format", "align", "join", "label", "skip"), width);
    }

    private Column column(YamlNode item, int width) {
        Cell.Skip range = range(item.get("at"), width);
        int readTo = item.get("readTo").integer(range.to(), MAX_WIDTH, range.to());
        boolean right = item.get("align").isPresent()
                && item.get("align").oneOf(List.of("left", "right")).equals("right");
        if (right && range.to() == Column.OPEN) {
            throw item.error("a field with no last column cannot be aligned right");
        }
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
        if (joined) {
            return index;
        }
        Field field = vocabulary == null ? Field.withPath(name).orElse(null) : null;
        ValueType type = field != null ? field.type() : typeOutsideModel(item, name);
        slots.add(new Slot(
                name,
                field,
                type,
                item.attempt(() -> Notation.of(type, item.get("format").text(""), firstYear))));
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
