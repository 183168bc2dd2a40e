package io.aligateway.msag;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.text.Failures;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file as spreadsheets save it: with commas, semicolons or tabs, a title above its header row, and empty rows. */
final class Sheet {

    private static final int LINES_BEFORE_HEADER = 10;

    private final String text;
    private final char separator;
    private final long headerLine;
    private final List<String> columns;

    private Sheet(String text, char separator, long headerLine, List<String> columns) {
        this.text = text;
        this.separator = separator;
        this.headerLine = headerLine;
        this.columns = columns;
    }

    /** The sheet whose header row has this column; null if no line near the top has. */
    static @Nullable Sheet withColumn(String column, String text) {
        List<String> top = text.lines().limit(LINES_BEFORE_HEADER).toList();
        for (int line = 0; line < top.size(); line++) {
            for (char separator : ",;\t|".toCharArray()) {
                List<String> columns = Stream.of(top.get(line).split(Pattern.quote("" + separator), -1))
                        .map(Sheet::plain)
                        .toList();
                if (columns.size() > 1 && columns.contains(plain(column))) {
                    return new Sheet(text, separator, line + 1L, columns);
                }
            }
        }
        return null;
    }

    boolean has(String column) {
        return columns.contains(plain(column));
    }

    boolean endsWith(String column) {
        return columns.get(columns.size() - 1).equals(plain(column));
    }

    /** Hands over each row's cells by their column's name. A row that the reader refuses is told with its line. */
    void forEachRow(List<String> required, Consumer<UnaryOperator<String>> reader) {
        for (String column : required) {
            if (Collections.frequency(columns, plain(column)) != 1) {
                throw refusal(headerLine, "the header row needs exactly one column '" + column + "'");
            }
        }
        try {
            for (CsvRecord row : CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(true)
                    .ofCsvRecord(text.replace("\u001A", ""))) {
                if (row.getStartingLineNumber() > headerLine
                        && !row.getFields().stream().allMatch(String::isBlank)) {
                    read(row, reader);
                }
            }
        } catch (CsvParseException e) {
            throw refusal(headerLine, "what follows is not valid CSV: " + Failures.describe(e));
        }
    }

    private void read(CsvRecord row, Consumer<UnaryOperator<String>> reader) {
        try {
            if (row.getFields().stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
                throw new IllegalArgumentException(
                        "it has more cells than the header row; put quotes around a cell with a separator in it");
            }
            reader.accept(column -> {
                int index = columns.indexOf(plain(column));
                // Excel's way of keeping leading zeros is ="007".
                return index < 0 || index >= row.getFieldCount()
                        ? ""
                        : row.getField(index)
                                .replaceAll("[\\p{Cntrl}\u00A0]", " ")
                                .strip()
                                .replaceFirst("^=\"(.*)\"$", "$1");
            });
        } catch (IllegalArgumentException e) {
            throw refusal(row.getStartingLineNumber(), Failures.describe(e));
        }
    }

    private static AliFormatException refusal(long line, String cause) {
        return new AliFormatException(
                new Rejection(MsagFile.BAD_FILE, String.format(Locale.ROOT, "line %,d: %s", line, cause), 0, line));
    }

    private static String plain(String heading) {
        return heading.replaceAll("[^A-Za-z]", "").toLowerCase(Locale.ROOT);
    }
}
