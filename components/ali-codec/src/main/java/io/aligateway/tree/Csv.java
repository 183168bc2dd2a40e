package io.aligateway.tree;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.aligateway.model.Field;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of CSV (RFC 4180) in UTF-8, which a spreadsheet cannot mistake for formulas. */
public final class Csv {

    /** A released file's columns never move, so these fields have none, and go into the column {@code extra}. */
    public static final List<Field> WITHOUT_COLUMN =
            List.of(Field.RECORD_TIME, Field.TRUNK, Field.VERTICAL_UNCERTAINTY_METERS, Field.GEO_METHOD);

    /** A message's columns: its paths in JSON. */
    public static final List<String> COLUMNS = Stream.of(
                    Stream.of("kind"),
                    Field.ALL.stream()
                            .filter(field -> !WITHOUT_COLUMN.contains(field))
                            .map(Field::path),
                    Stream.of("extra", "findings"))
            .flatMap(paths -> paths)
            .toList();

    private static final String FORMULA_STARTS = "=+-@\t\r\n";

    private Csv() {}

    /** Text that starts like a formula gets an apostrophe in front. A number never does, so a negative one stays a number. */
    public static byte[] row(Collection<? extends @Nullable Object> values) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().build(text)) {
            csv.writeRecord(values.stream().map(Csv::cell).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().getBytes(UTF_8);
    }

    private static String cell(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value == null ? "" : Trees.write(value);
        }
        String start = text.replaceFirst("^ +", "");
        return !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }
}
