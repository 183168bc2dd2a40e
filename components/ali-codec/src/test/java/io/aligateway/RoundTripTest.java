package io.aligateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.nena.NenaReader;
import io.aligateway.nena.NenaWriter;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Whatever is written without a finding is read back the same. */
class RoundTripTest {

    @Property(tries = 400, seed = "20261103")
    void aScreenKeepsEveryValueThatItsWriterDoesNotReport(
            @ForAll("layouts") String name, @ForAll("values") Map<Field, String> values, @ForAll boolean stripped) {
        Layout layout = Layouts.named(name);
        List<Finding> findings = new ArrayList<>();
        String frame = new String(layout.encode(record(Kind.ALI, values), findings::add), ISO_8859_1);

        AliRecord read = layout.decode(Screens.bytes(stripped ? Saved.withoutTrailingSpaces(frame) : frame));

        // Where three agency lines become one text, they are kept in another field.
        assertKept(
                values.entrySet().stream()
                        .filter(value ->
                                !name.endsWith("-elt") || !value.getKey().path().matches("agencies.(police|fire|ems)"))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)),
                findings,
                read);
        assertThat(layout.decode(layout.encode(read))).isEqualTo(read);
    }

    @Property(tries = 200, seed = "20261103")
    void aNenaRecordKeepsEveryValueThatItsWriterDoesNotReport(@ForAll("values") Map<Field, String> values)
            throws IOException {
        List<Finding> findings = new ArrayList<>();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new NenaWriter(file).write(record(Kind.NENA, values), findings::add);

        List<AliMessage> read = new NenaReader(new ByteArrayInputStream(file.toByteArray())).readAll();

        assertThat(file.size()).isEqualTo(514);
        assertThat(read).hasSize(1);
        assertKept(values, findings, (AliRecord) read.get(0));
    }

    @Property(tries = 200, seed = "20261103")
    void jsonKeepsAnyText(@ForAll("values") Map<Field, String> values, @ForAll String text) {
        AliRecord record = record(Kind.ALI, values).toBuilder()
                .set(Field.SERVICE, "unknown")
                .set(Field.COMMENTS, text)
                .extra("note", text)
                .add(Finding.error("code", "field", text))
                .build();

        assertThat(AliJson.write(record)).doesNotContain("\n", "\r");
        assertThat(AliJson.read(AliJson.write(record))).isEqualTo(record);
    }

    @Provide
    Arbitrary<String> layouts() {
        return Arbitraries.of(Layouts.names());
    }

    @Provide
    Arbitrary<Map<Field, String>> values() {
        Map<Field, Arbitrary<String>> fields = new EnumMap<>(Field.class);
        Arbitrary<String> word = Arbitraries.strings()
                .withChars("ABCDEFGHIJKLMNOPabcxyz0123456789#&'\"*/-,.ñÉ½")
                .ofMinLength(1)
                .ofMaxLength(9);
        for (Field field : List.of(
                Field.CUSTOMER_NAME,
                Field.COMMENTS,
                Field.STREET,
                Field.LOCATION,
                Field.PSAP,
                Field.POLICE,
                Field.FIRE,
                Field.EMS)) {
            fields.put(field, word.list().ofMinSize(1).ofMaxSize(7).map(words -> String.join(" ", words)));
        }
        for (Field field : List.of(Field.HOUSE_NUMBER, Field.HOUSE_NUMBER_SUFFIX, Field.COMPANY_ID, Field.COMMUNITY)) {
            fields.put(field, word);
        }
        for (Field field : List.of(Field.NUMBER, Field.PILOT_NUMBER)) {
            fields.put(field, Arbitraries.integers().between(0, 9999).map(line -> "406555%04d".formatted(line)));
        }
        for (Field field : List.of(Field.UNCERTAINTY_METERS, Field.ELEVATION, Field.SPEED, Field.HEADING)) {
            fields.put(field, decimal(1, 30000, 1));
        }
        fields.put(Field.CONFIDENCE_PERCENT, decimal(1, 99, 0));
        fields.put(Field.LATITUDE, decimal(20, 60, 6));
        fields.put(Field.LONGITUDE, decimal(-160, -60, 6));
        fields.put(Field.ESN, Arbitraries.integers().between(1, 99999).map(String::valueOf));
        fields.put(Field.PREFIX_DIRECTIONAL, Arbitraries.of("N", "SW"));
        fields.put(Field.STATE, Arbitraries.of("MT", "OR"));
        fields.put(Field.CLASS_OF_SERVICE, Arbitraries.of("RESD", "PAY$", "WPH2", "VOIP"));
        fields.put(Field.DATE, Arbitraries.of("--02-29", "--12-31", "2027-01-09"));
        fields.put(Field.EXTRACT_DATE, Arbitraries.of("1998-07-04", "2027-01-09"));
        fields.put(Field.TIME, Arbitraries.of("00:00", "23:59:59"));
        List<Arbitrary<Map.Entry<Field, String>>> entries = fields.entrySet().stream()
                .map(field -> field.getValue()
                        .map(value -> Map.entry(field.getKey(), value))
                        .injectNull(0.25))
                .toList();
        return Combinators.combine(entries)
                .as(chosen -> chosen.stream()
                        .filter(Objects::nonNull)
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    private static Arbitrary<String> decimal(int min, int max, int scale) {
        return Arbitraries.bigDecimals()
                .between(BigDecimal.valueOf(min), BigDecimal.valueOf(max))
                .ofScale(scale)
                .map(number -> number.stripTrailingZeros().toPlainString());
    }

    private static AliRecord record(Kind kind, Map<Field, String> values) {
        AliRecord.Builder record = AliRecord.builder(kind);
        values.forEach(record::set);
        return record.build();
    }

    private static void assertKept(Map<Field, String> values, List<Finding> findings, AliRecord read) {
        Set<String> reported = findings.stream().map(Finding::field).collect(Collectors.toSet());
        values.forEach((field, value) -> assertThat(value.equals(read.get(field)))
                .as("%s: '%s' came back as '%s', with %s", field, value, read.get(field), findings)
                .isNotEqualTo(reported.contains(field.path())));
    }
}
