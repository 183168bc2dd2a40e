package io.aligateway.model;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A number and its location: a call's screen (kind {@code ali}) or a carrier's record (kind {@code nena}). Whatever the
 * source did not say is null.
 */
@SuppressWarnings("EnumOrdinal") // ordinals only index the array of values; they are never stored
public final class AliRecord implements AliMessage {

    private final Kind kind;
    private final @Nullable String[] values;
    private final Map<String, String> extra;
    private final List<Finding> findings;

    private AliRecord(Builder builder) {
        kind = builder.kind;
        values = builder.values;
        extra = builder.extra.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(builder.extra));
        findings = builder.findings.isEmpty() ? List.of() : List.copyOf(builder.findings);
    }

    /** Starts a record of kind {@link Kind#ALI} or {@link Kind#NENA}. */
    public static Builder builder(Kind kind) {
        if (kind != Kind.ALI && kind != Kind.NENA) {
            throw new IllegalArgumentException("a record is of kind ali or nena, not " + kind.key());
        }
        return new Builder(kind, new String[Field.ALL.size()]);
    }

    public Builder toBuilder() {
        Builder builder = new Builder(kind, values.clone());
        builder.extra.putAll(extra);
        builder.findings.addAll(findings);
        return builder;
    }

    @Override
    public Kind kind() {
        return kind;
    }

    /** Any field, in the canonical spelling of its {@link ValueType}. */
    public @Nullable String get(Field field) {
        return values[field.ordinal()];
    }

    /** The number on line 1, or NENA's calling number. To ring a caller back, use {@link #callbackNumber()}. */
    public @Nullable String number() {
        return get(Field.NUMBER);
    }

    /** The pilot number, main number or pANI. */
    public @Nullable String pilotNumber() {
        return get(Field.PILOT_NUMBER);
    }

    /** The number that reaches the caller; null if the screen has only a routing key. */
    public @Nullable String callbackNumber() {
        return get(Field.CALLBACK_NUMBER);
    }

    public @Nullable String customerName() {
        return get(Field.CUSTOMER_NAME);
    }

    public @Nullable String classOfService() {
        return get(Field.CLASS_OF_SERVICE);
    }

    /** One of {@code wireline}, {@code wireless}, {@code voip} and {@code unknown}. */
    public String service() {
        return requireNonNullElse(get(Field.SERVICE), "unknown");
    }

    public boolean isWireless() {
        return service().equals("wireless");
    }

    public @Nullable String esn() {
        return get(Field.ESN);
    }

    public Address address() {
        return new Address(
                get(Field.HOUSE_NUMBER),
                get(Field.HOUSE_NUMBER_SUFFIX),
                get(Field.PREFIX_DIRECTIONAL),
                get(Field.STREET),
                get(Field.STREET_SUFFIX),
                get(Field.POST_DIRECTIONAL),
                get(Field.COMMUNITY),
                get(Field.STATE),
                get(Field.LOCATION),
                get(Field.ZIP));
    }

    public Geo geo() {
        return new Geo(
                decimal(Field.LATITUDE),
                decimal(Field.LONGITUDE),
                decimal(Field.UNCERTAINTY_METERS),
                decimal(Field.CONFIDENCE_PERCENT),
                decimal(Field.ELEVATION),
                decimal(Field.SPEED),
                decimal(Field.HEADING),
                get(Field.GEO_SOURCE),
                decimal(Field.VERTICAL_UNCERTAINTY_METERS),
                get(Field.GEO_METHOD));
    }

    public Wireless wireless() {
        String phase = get(Field.PHASE);
        return new Wireless(
                phase == null ? null : Integer.valueOf(phase),
                get(Field.CELL_SITE),
                get(Field.SECTOR),
                get(Field.SWITCH_ID),
                get(Field.SECTOR_DIRECTION),
                get(Field.CARRIER_PHONE),
                get(Field.STATE_CODE),
                get(Field.MAP_PAGE),
                get(Field.MAP_GRID));
    }

    public Agencies agencies() {
        return new Agencies(
                get(Field.PSAP), get(Field.POLICE), get(Field.FIRE), get(Field.EMS), get(Field.AGENCY_NOTE));
    }

    /** Fields that the layout names and the model does not. */
    public Map<String, String> extra() {
        return extra;
    }

    @Override
    public List<Finding> findings() {
        return findings;
    }

    private @Nullable BigDecimal decimal(Field field) {
        String value = get(field);
        return value == null ? null : new BigDecimal(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AliRecord that
                && kind == that.kind
                && Arrays.equals(values, that.values)
                && extra.equals(that.extra)
                && findings.equals(that.findings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, Arrays.hashCode(values), extra, findings);
    }

    /** Leaves the caller's data out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "AliRecord[kind=" + kind.key() + ", layout=" + get(Field.LAYOUT) + ", findings=" + findings.size() + "]";
    }

    /** Collects the values of a record. Not thread-safe. */
    public static final class Builder {

        private final Kind kind;
        private final Map<String, String> extra = new LinkedHashMap<>();
        private final List<Finding> findings = new ArrayList<>();
        private @Nullable String[] values;
        private boolean lent;

        private Builder(Kind kind, @Nullable String[] values) {
            this.kind = kind;
            this.values = values;
        }

        /**
         * Sets a field; null or blank makes it absent.
         *
         * @throws IllegalArgumentException if the value is not of the field's {@link ValueType}
         */
        public Builder set(Field field, @Nullable String value) {
            ownValues()[field.ordinal()] = field.canonical(value);
            return this;
        }

        public @Nullable String get(Field field) {
            return values[field.ordinal()];
        }

        public Builder set(FieldValue value) {
            ownValues()[value.field().ordinal()] = value.value();
            return this;
        }

        /** A record that was built has the same array, until the builder is used again. */
        private @Nullable String[] ownValues() {
            if (lent) {
                values = values.clone();
                lent = false;
            }
            return values;
        }

        /** Sets a field that the model does not name; null or blank makes it absent. */
        public Builder extra(String name, @Nullable String value) {
            if (value == null || value.isBlank()) {
                extra.remove(name);
            } else {
                extra.put(name, value.strip());
            }
            return this;
        }

        public Builder add(Finding finding) {
            findings.add(finding);
            return this;
        }

        public AliRecord build() {
            lent = true;
            return new AliRecord(this);
        }
    }
}
