package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;

import io.aligateway.camel.FileRecord;
import io.aligateway.database.Database;
import io.aligateway.database.StoredRecord;
import io.aligateway.database.Submission;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.model.ValueType;
import io.aligateway.msag.Guide;
import io.aligateway.nena.NenaReader;
import io.aligateway.nena.NenaWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** An admin's change to one record. It is written and read in its carrier's layout, and then checked as a change from that carrier would be. */
public final class Correction {
    /** The number and the company id say whose record it is, and change only by its carrier's files. */
    public static final List<Field> FIELDS = List.of(
            Field.CUSTOMER_NAME,
            Field.HOUSE_NUMBER,
            Field.HOUSE_NUMBER_SUFFIX,
            Field.PREFIX_DIRECTIONAL,
            Field.STREET,
            Field.STREET_SUFFIX,
            Field.POST_DIRECTIONAL,
            Field.COMMUNITY,
            Field.STATE,
            Field.ZIP,
            Field.LOCATION,
            Field.ESN,
            Field.CLASS_CODE,
            Field.TYPE_OF_SERVICE,
            Field.PILOT_NUMBER,
            Field.COMMENTS,
            Field.LATITUDE,
            Field.LONGITUDE,
            Field.ELEVATION,
            Field.CELL_SITE,
            Field.SECTOR);

    /** The correction is sound as a request, but the record does not take it. Nothing has changed. */
    public static final class RefusedException extends RuntimeException {
        private final String code;

        RefusedException(String code, String cause) {
            super(cause);
            this.code = code;
        }

        public String code() {
            return code;
        }
    }

    private final Map<Field, String> values = new EnumMap<>(Field.class);

    /** Takes new values by their paths, or by the last part of those. An empty one clears its field. */
    public Correction(Map<String, String> byName) {
        List<String> paths = FIELDS.stream().map(Field::path).toList();
        byName.forEach((name, value) -> values.put(
                FIELDS.stream()
                        .filter(field ->
                                field.path().equals(name) || field.path().endsWith("." + name))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("'" + name
                                + "' is no field that can be corrected; those are " + String.join(", ", paths))),
                value.strip()));
        if (values.isEmpty()) {
            throw new IllegalArgumentException("give at least one field with its new value");
        }
    }

    /** The paths of the fields, without their values. */
    public String inWords() {
        return values.keySet().stream().map(Field::path).collect(Collectors.joining(", "));
    }

    /** Applies it to the record as it was read. {@code carriers} finds one by its name. */
    public void apply(StoredRecord stored, Database database, Function<String, Optional<Carrier>> carriers, String who)
            throws IOException {
        String name = database.corrections()
                .carrierOf(requireNonNull(stored.record().number()))
                .orElse("");
        Carrier carrier = carriers.apply(name)
                .orElseThrow(() -> new RefusedException(
                        "no-carrier",
                        "the record came from the carrier " + name
                                + ", whose layout and rules the configuration no longer has"));
        AliRecord wanted = changed(stored.record());
        if (values.keySet().stream().allMatch(field -> isSame(field, wanted, stored.record()))) {
            throw new RefusedException("no-change", "the record has these values already");
        }
        Guide guide = database.guide().current();
        Submission change =
                new Screening(carrier, guide).submit(new FileRecord(1, 0, new byte[0], asSentBy(carrier, wanted)));
        AliRecord checked = (AliRecord) change.message();
        if (change.isSound()) {
            values.keySet().stream()
                    .filter(field -> !isSame(field, wanted, checked))
                    .findFirst()
                    .ifPresent(field -> {
                        throw new RefusedException(
                                "value-not-kept",
                                field.path() + ": "
                                        + (field == Field.ESN
                                                ? "the street guide gives this address the ESN " + checked.esn()
                                                        + "; correct the address, or the guide"
                                                : checked.findings().stream()
                                                        .filter(finding ->
                                                                finding.field().equals(field.path()))
                                                        .map(Finding::message)
                                                        .findFirst()
                                                        .orElse(
                                                                "the carrier's layout cannot hold this value as it is")));
                    });
        }
        database.corrections()
                .apply(stored, change, !guide.isEmpty(), name, who)
                .ifPresent(refusal -> {
                    throw new RefusedException(refusal.code(), refusal.cause());
                });
    }

    private static boolean isSame(Field field, AliRecord one, AliRecord other) {
        String first = one.get(field);
        String second = other.get(field);
        return (first != null && second != null && field.type() == ValueType.DECIMAL)
                ? new BigDecimal(first).compareTo(new BigDecimal(second)) == 0
                : Objects.equals(first, second);
    }

    private AliRecord changed(AliRecord before) {
        AliRecord.Builder record = before.toBuilder().set(Field.FUNCTION, "C");
        // A wireless record comes without an ESN (NENA 02-501), and has been given its own by the street guide.
        if (before.isWireless()) {
            record.set(Field.ESN, null);
        }
        if (values.containsKey(Field.CLASS_CODE)) {
            record.set(Field.CLASS_OF_SERVICE, null);
        }
        values.forEach(record::set);
        return record.build();
    }

    /** The record with the findings of the carrier's rules. What is not corrected stays as it is, also if the layout would respell it. */
    private AliRecord asSentBy(Carrier carrier, AliRecord wanted) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        List<Finding> losses = new ArrayList<>();
        new NenaWriter(line, carrier.layout()).write(wanted, losses::add);
        AliMessage read;
        try (MessageReader reader = Screening.BASELINE
                .and(carrier.rules())
                .checking(new NenaReader(new ByteArrayInputStream(line.toByteArray()), carrier.layout()))) {
            read = requireNonNull(reader.next());
        }
        if (read instanceof Rejection rejection) {
            throw new RefusedException(rejection.code(), rejection.message());
        }
        AliRecord.Builder record = ((AliRecord) read).toBuilder();
        for (Finding loss : losses) {
            Optional<Field> field = Field.withPath(loss.field());
            if (field.filter(values::containsKey).isPresent()) {
                throw new RefusedException(loss.code(), loss.field() + ": " + loss.message());
            }
            field.ifPresent(kept -> record.set(kept, wanted.get(kept)));
        }
        return record.build();
    }
}
