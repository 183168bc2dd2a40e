package io.aligateway.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code UTL} record that closes a NENA file.
 *
 * @param recordCount the number of data records that the sender claims
 */
public record FileTrailer(
        @Nullable String date,
        @Nullable String companyName,
        @Nullable Integer recordCount,
        @Nullable String expandedDate,
        List<Finding> findings)
        implements AliMessage {

    /** The trailer's fields, by their names in JSON and in layouts. */
    public static final Map<String, ValueType> FIELDS = Map.of(
            "date",
            ValueType.DATE,
            "companyName",
            ValueType.TEXT,
            "recordCount",
            ValueType.COUNT,
            "expandedDate",
            ValueType.DATE);

    public FileTrailer {
        NamedValues.checkDates(date, expandedDate);
        findings = List.copyOf(findings);
    }

    /** The trailer that closes a file with this header. */
    public static FileTrailer closing(FileHeader header, int recordCount) {
        return new FileTrailer(header.date(), header.companyName(), recordCount, header.expandedDate(), List.of());
    }

    /** A trailer from the values of its {@link #FIELDS}. */
    public static FileTrailer of(Map<String, String> values, List<Finding> findings) {
        return new FileTrailer(
                values.get("date"),
                values.get("companyName"),
                NamedValues.count(values, "recordCount"),
                values.get("expandedDate"),
                findings);
    }

    /** The values of its {@link #FIELDS} that are not absent. */
    public Map<String, String> values() {
        return new NamedValues()
                .with("date", date)
                .with("companyName", companyName)
                .with("recordCount", recordCount)
                .with("expandedDate", expandedDate)
                .toMap();
    }

    @Override
    public Kind kind() {
        return Kind.TRAILER;
    }
}
