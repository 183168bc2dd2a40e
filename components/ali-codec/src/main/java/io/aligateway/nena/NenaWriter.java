package io.aligateway.nena;

import io.aligateway.column.Form;
import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.ServiceClass;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.text.Text;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Streams a header, records and a trailer to a file: Windows-1252, each record followed by CR LF. */
public final class NenaWriter implements Closeable, Flushable {

    private static final Set<Field> IMPLIED = Stream.concat(
                    Meaning.DERIVED.stream(),
                    Stream.of(
                            Field.CLASS_OF_SERVICE,
                            Field.CLASS_CODE,
                            Field.MAP_PAGE,
                            Field.MAP_GRID,
                            Field.SECTOR_DIRECTION))
            .collect(Collectors.toUnmodifiableSet());

    private final OutputStream out;
    private final FileLayout layout;
    private int records;

    public NenaWriter(OutputStream out) {
        this(out, FileLayout.nena21());
    }

    public NenaWriter(OutputStream out, FileLayout layout) {
        this.out = out;
        this.layout = layout;
    }

    /** The number of data records written since the last header or trailer: the count that the next trailer needs. */
    public int records() {
        return records;
    }

    /** Writes one record. To learn what did not fit, use the other {@code write}. */
    public void write(AliMessage message) throws IOException {
        write(message, ignored -> {});
    }

    /**
     * Writes one record. A call's screen becomes an insert. A trailer is written with the count that it has. A header
     * or trailer is left out if the layout has none.
     *
     * @param findings told of each value that is cut, rounded or left out
     * @throws IllegalArgumentException for any message but a record, a header or a trailer
     */
    public void write(AliMessage message, Consumer<Finding> findings) throws IOException {
        if (message instanceof AliRecord record) {
            FileLayout.Shape shape = layout.record();
            put(layout.line(shape, shape.form().draft(translate(record, findings), IMPLIED, findings)));
            records++;
        } else if (message instanceof FileHeader header) {
            put(layout.header(), header.values(), findings);
        } else if (message instanceof FileTrailer trailer) {
            put(layout.trailer(), trailer.values(), findings);
        } else {
            throw new IllegalArgumentException(
                    "a message of kind " + message.kind().key() + " has no form in a file of records");
        }
    }

    private AliRecord translate(AliRecord source, Consumer<Finding> findings) {
        AliRecord.Builder record = source.toBuilder();
        Form form = layout.record().form();
        if (source.kind() == Kind.ALI && form.has(Field.FUNCTION)) {
            record.set(Field.FUNCTION, "I");
        }
        if (Objects.equals(source.callbackNumber(), source.number())) {
            record.set(Field.CALLBACK_NUMBER, null);
        }
        // A record's position is the tower's, whatever its class.
        if (source.kind() == Kind.ALI
                && source.isWireless()
                && !Meaning.CELL_SITE.equals(source.get(Field.GEO_SOURCE))
                && !form.has(Field.GEO_SOURCE)) {
            for (Field field : List.of(Field.LATITUDE, Field.LONGITUDE, Field.ELEVATION)) {
                if (source.get(field) != null) {
                    findings.accept(Finding.warning(
                            "value-has-no-place",
                            field.path(),
                            "a wireless record has only the tower's position, so this call's is left out"));
                    record.set(field, null);
                }
            }
        }
        String word = source.classOfService();
        if (source.get(Field.CLASS_CODE) == null && word != null && !form.has(Field.CLASS_OF_SERVICE)) {
            ServiceClass known = ServiceClass.withWord(word);
            record.set(Field.CLASS_CODE, known == null ? null : known.code());
            if (record.get(Field.CLASS_CODE) == null) {
                findings.accept(Form.noPlace(Field.CLASS_OF_SERVICE.path(), word));
            }
        }
        return record.build();
    }

    private void put(FileLayout.Bookend bookend, Map<String, String> values, Consumer<Finding> findings)
            throws IOException {
        records = 0;
        if (!bookend.shapes().isEmpty()) {
            FileLayout.Shape shape = bookend.shapes().get(0);
            String mark = bookend.marks().get(0);
            put(mark
                    + layout.line(shape, shape.form().draft(values::get, findings))
                            .substring(mark.length()));
        }
    }

    private void put(String line) throws IOException {
        out.write((line + "\r\n").getBytes(Text.WINDOWS_1252));
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
