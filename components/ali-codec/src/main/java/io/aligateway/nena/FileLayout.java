package io.aligateway.nena;

import io.aligateway.column.Draft;
import io.aligateway.column.Form;
import io.aligateway.column.FormCompiler;
import io.aligateway.column.PlainRow;
import io.aligateway.column.Row;
import io.aligateway.model.Excerpt;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.ValueType;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compiled layout of a file of fixed-length records. Immutable and thread-safe. */
public final class FileLayout {

    /** The name of the built-in layout, which also reads version 2.0. */
    public static final String NENA_2_1 = "nena-2.1";

    private static final int MAX_LENGTH = 2048;

    /** One arrangement of the columns of a record. */
    record Shape(Form form, Row row) {}

    /** A header or trailer: the texts that one starts with, and its shapes, of which the first is written. */
    record Bookend(List<String> marks, List<Shape> shapes) {}

    private final String name;
    private final String description;
    private final int length;
    private final String endMark;
    private final Shape record;

    private final Bookend header;
    private final Bookend trailer;

    private FileLayout(YamlNode file) {
        file.allowing("name", "description", "length", "endMark", "firstYear", "record", "header", "trailer");
        name = file.get("name").text();
        description = file.get("description").text("");
        length = file.get("length").integer(16, MAX_LENGTH);
        endMark = file.get("endMark").text("");
        if (!endMark.matches("[!-~]?")) {
            throw file.get("endMark").error("'endMark' must be one printable ASCII character");
        }
        if (file.get("record").items().isEmpty()) {
            throw file.get("record").error("'record' must list the fields of a data record");
        }
        int firstYear = file.get("firstYear").integer(1900, 2100, 2000);
        record = shape(FormCompiler.ofModel(firstYear), file.get("record"));

        header = bookend(file.get("header"), FileHeader.FIELDS, firstYear);
        trailer = bookend(file.get("trailer"), FileTrailer.FIELDS, firstYear);
    }

    public static FileLayout nena21() {
        return BuiltIn.LAYOUT;
    }

    /** The 200-byte records of the Master Street Address Guide. A range's {@code low}, {@code high} and {@code oddEven} are in {@code extra}. */
    public static FileLayout msag() {
        return new FileLayout(YamlNode.resource(FileLayout.class, "msag-200.yaml"));
    }

    /** The YAML of the built-in layout, as the start of a carrier's own. */
    public static String source() {
        return YamlNode.resourceText(FileLayout.class, NENA_2_1 + ".yaml");
    }

    /**
     * The layout in a YAML file.
     *
     * @throws IllegalArgumentException if the file is unreadable or faulty; the message names the line
     */
    public static FileLayout load(Path file) {
        return new FileLayout(YamlNode.read(file));
    }

    /** The built-in layout, or else the one in that file, relative to the folder. */
    public static FileLayout resolve(String nameOrFile, Path folder) {
        return nameOrFile.equals(NENA_2_1) ? nena21() : load(folder.resolve(nameOrFile));
    }

    /** Whether {@link #resolve} would find the layout of a file there, and not that of a screen. */
    public static boolean isOne(String nameOrFile, Path folder) {
        Path file = folder.resolve(nameOrFile);
        return nameOrFile.equals(NENA_2_1)
                || (Files.isRegularFile(file)
                        && YamlNode.read(file).get("record").isPresent());
    }

    private Shape shape(FormCompiler compiler, YamlNode items) {
        Row row = compiler.row(items, length - endMark.length(), false);
        return new Shape(compiler.form(), row);
    }

    private Bookend bookend(YamlNode node, Map<String, ValueType> fields, int firstYear) {
        if (!node.isPresent()) {
            return new Bookend(List.of(), List.of());
        }
        node.allowing("startsWith", "items", "alsoReads");
        List<String> marks = node.get("startsWith").texts();
        if (marks.isEmpty() || !marks.stream().allMatch(mark -> mark.matches("[!-~]{1,8}"))) {
            throw node.error(
                    "'startsWith' must give the ASCII text, of at most 8 characters, that such a record starts with");
        }
        Stream<YamlNode> others = node.get("alsoReads").items().stream().map(other -> other.allowing("items"));
        return new Bookend(
                marks,
                Stream.concat(Stream.of(node), others)
                        .map(form -> shape(FormCompiler.of(fields, firstYear), form.get("items")))
                        .toList());
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** A data record with the places of its fields, and no values. */
    public Excerpt outline() {
        return new Excerpt(List.of(line(record, Draft.EMPTY)), record.row().spans(record.form(), 1, length), null);
    }

    int length() {
        return length;
    }

    /** The last character of every record; empty if there is none, and records must then stand one to a line. */
    String endMark() {
        return endMark;
    }

    Shape record() {
        return record;
    }

    /** A new one for each reader; null if a data record cannot be read the short way. */
    @Nullable
    PlainRow plainRecord() {
        return PlainRow.of(record.form(), record.row(), length - endMark.length());
    }

    Bookend header() {
        return header;
    }

    Bookend trailer() {
        return trailer;
    }

    String line(Shape shape, Draft draft) {
        String text = shape.row().write(draft);
        return text + " ".repeat(length - endMark.length() - text.length()) + endMark;
    }

    @Override
    public String toString() {
        return name;
    }

    private static final class BuiltIn {
        static final FileLayout LAYOUT = new FileLayout(YamlNode.resource(FileLayout.class, NENA_2_1 + ".yaml"));
    }
}
