package io.aligateway.msag;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.Agencies;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Rejection;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaReader;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import io.aligateway.text.Source;
import io.aligateway.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;

/** What a file in the MSAG inbox holds: a guide, or else a table of ESNs. One of the two is empty. */
public record MsagFile(List<StreetRange> ranges, Map<String, Agencies> zones, MsagFile.Ending ending) {

    /** What the end of a file says about whether all of it has arrived. */
    public enum Ending {
        /** A trailer that counts its rows, or an archive's checksum. */
        PROVEN,
        UNPROVEN,
        /** Its last byte is a digit of an ESN, which may have had more. */
        WITHIN_ESN
    }

    static final String BAD_FILE = "bad-msag-file";

    private static final int MAX_BYTES = 128 << 20;

    public MsagFile(List<StreetRange> ranges, Map<String, Agencies> zones) {
        this(ranges, zones, Ending.UNPROVEN);
    }

    /**
     * Reads a 200-byte guide, or a guide or an ESN table as CSV. It takes over the stream.
     *
     * @throws AliFormatException at the first bad row, since half a guide would reject good addresses
     */
    public static MsagFile read(InputStream in) throws IOException {
        try (in) {
            Source source = Source.open(in);
            MsagFile file =
                    Sheet.withColumn("esn", Encoding.decode(source.head()).replace('\u0085', '\n')) == null
                            ? ofRecords(new NenaReader(source.whole(), FileLayout.msag()))
                            : ofCsv(source);
            if (file.ranges.isEmpty() && file.zones.isEmpty()) {
                throw refusal("the file has no rows");
            }
            return source.isUnpacked() ? new MsagFile(file.ranges, file.zones, Ending.PROVEN) : file;
        } catch (ZipException e) {
            throw refusal(Failures.describe(e));
        }
    }

    private static MsagFile ofCsv(Source source) throws IOException {
        byte[] bytes = source.whole().readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw refusal("the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB for CSV");
        }
        if (Encoding.of(bytes) == Encoding.BYTES && Text.isMixed(bytes)) {
            throw refusal("the file mixes UTF-8 with another encoding; save it as UTF-8");
        }
        String text = Encoding.decode(bytes).replace('\u0085', '\n');
        Sheet sheet = requireNonNull(Sheet.withColumn("esn", text));
        MsagFile file = new MsagFile(new ArrayList<>(), new LinkedHashMap<>());
        if (sheet.has("street") || sheet.has("low")) {
            sheet.forEachRow(
                    List.of("street", "low", "high", "oddEven", "community", "esn"),
                    cells -> file.ranges.add(StreetRange.of(cells)));
        } else {
            sheet.forEachRow(List.of("esn", "psap", "police", "fire", "ems"), cells -> {
                if (file.zones.put(
                                StreetRange.esn(cells),
                                new Agencies(
                                        cells.apply("psap"),
                                        cells.apply("police"),
                                        cells.apply("fire"),
                                        cells.apply("ems"),
                                        null))
                        != null) {
                    throw new IllegalArgumentException("this ESN has an earlier row");
                }
            });
        }
        boolean withinEsn =
                !file.ranges.isEmpty() && sheet.endsWith("esn") && Character.isDigit(text.charAt(text.length() - 1));
        return withinEsn ? new MsagFile(file.ranges, file.zones, Ending.WITHIN_ESN) : file;
    }

    private static MsagFile ofRecords(NenaReader reader) throws IOException {
        boolean closed = false;
        List<StreetRange> ranges = new ArrayList<>();
        for (AliMessage message = reader.next(); message != null; message = reader.next()) {
            closed = message instanceof FileTrailer;
            if (message instanceof Rejection rejection) {
                throw new AliFormatException(new Rejection(
                        BAD_FILE,
                        rejection.message()
                                + (ranges.isEmpty() ? ". If it is CSV, it needs a header row with a column 'esn'" : ""),
                        rejection.offset(),
                        rejection.record()));
            }
            if (message instanceof AliRecord row && !"D".equals(row.extra().get("function"))) {
                try {
                    ranges.add(
                            StreetRange.of(column -> Field.withPath(column.equals("esn") ? column : "address." + column)
                                    .map(row::get)
                                    .orElse(row.extra().getOrDefault(column, ""))));
                } catch (IllegalArgumentException e) {
                    throw new AliFormatException(Rejection.ofRecord(
                            BAD_FILE, reader.lastRecord(), reader.lastOffset(), Failures.describe(e)));
                }
            }
        }
        return new MsagFile(ranges, Map.of(), closed ? Ending.PROVEN : Ending.UNPROVEN);
    }

    private static AliFormatException refusal(String cause) {
        return new AliFormatException(new Rejection(BAD_FILE, cause, 0, null));
    }
}
