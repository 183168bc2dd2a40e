package io.aligateway.model;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code UHL} record that opens a NENA file. */
public record FileHeader(
        @Nullable String date,
        @Nullable String companyName,
        @Nullable Integer cycleCounter,
        @Nullable String countyId,
        @Nullable String state,
        @Nullable String generalUse,
        @Nullable String release,
        @Nullable String version,
        @Nullable String expandedDate,
        List<Finding> findings)
        implements AliMessage {

    /** The header's fields, by their names in JSON and in layouts. */
    public static final Map<String, ValueType> FIELDS = Map.of(
            "date",
            ValueType.DATE,
            "companyName",
            ValueType.TEXT,
            "cycleCounter",
            ValueType.COUNT,
            "countyId",
            ValueType.TEXT,
            "state",
            ValueType.TEXT,
            "generalUse",
            ValueType.TEXT,
            "release",
            ValueType.TEXT,
            "version",
            ValueType.TEXT,
            "expandedDate",
            ValueType.DATE);

    public FileHeader {
        NamedValues.checkDates(date, expandedDate);
        findings = List.copyOf(findings);
    }

    /** A header with only what every carrier fills in. */
    public static FileHeader of(String companyName, LocalDate date, int cycleCounter) {
        return new FileHeader(
                date.toString(), companyName, cycleCounter, null, null, null, null, null, date.toString(), List.of());
    }

    /** A header from the values of its {@link #FIELDS}. */
    public static FileHeader of(Map<String, String> values, List<Finding> findings) {
        return new FileHeader(
                values.get("date"),
                values.get("companyName"),
                NamedValues.count(values, "cycleCounter"),
                values.get("countyId"),
                values.get("state"),
                values.get("generalUse"),
                values.get("release"),
                values.get("version"),
                values.get("expandedDate"),
                findings);
    }

    /** The values of its {@link #FIELDS} that are not absent. */
    public Map<String, String> values() {
        return new NamedValues()
                .with("date", date)
                .with("companyName", companyName)
                .with("cycleCounter", cycleCounter)
                .with("countyId", countyId)
                .with("state", state)
                .with("generalUse", generalUse)
                .with("release", release)
                .with("version", version)
                .with("expandedDate", expandedDate)
                .toMap();
    }

    @Override
    public Kind kind() {
        return Kind.HEADER;
    }
}
