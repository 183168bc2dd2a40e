package io.aligateway.nena;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FieldValue;
import io.aligateway.model.Kind;
import io.aligateway.model.ValueType;
import io.aligateway.text.Ascii;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Printable ASCII is read a short way. UTF-16 never is, so it shows what the general way gives. */
class ShortWayTest {

    private static final String LETTERS = "   0011599+-./(A~z*";

    @Property(tries = 300)
    void anyPrintableRecordsGiveTheSameValuesAndFindingsBothWays(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> records = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            char[] record = (random.nextBoolean() ? NenaFiles.FULL : NenaFiles.insert(i)).toCharArray();
            for (int changes = random.nextInt(200); changes > 0; changes--) {
                record[random.nextInt(511)] = LETTERS.charAt(random.nextInt(LETTERS.length()));
            }
            records.addAll(Collections.nCopies(2, new String(record)));
        }
        String file = NenaFiles.lines(records.toArray(String[]::new));

        assertThat(read(file.getBytes(US_ASCII))).hasSize(12).isEqualTo(read(("\uFEFF" + file).getBytes(UTF_16LE)));
    }

    @Test
    void onlyBytesFromTheSpaceToTheTildeArePrintableWhereverTheyStand() {
        for (int value = 0; value < 256; value++) {
            for (int at = 1; at < 20; at++) {
                byte[] bytes = "\0 ~ ~ ~ ~ ~ ~ ~ ~ ~ \0".getBytes(US_ASCII);
                bytes[at] = (byte) value;
                assertThat(Ascii.isPrintable(bytes, 1, 20)).isEqualTo(value >= ' ' && value <= '~');
            }
        }
    }

    @Property
    void aDecimalHasOneSpelling(@ForAll long digits, @ForAll @IntRange(max = 9) int scale, @ForAll boolean signed) {
        BigDecimal number = BigDecimal.valueOf(digits, scale);
        String sent = (signed && digits >= 0 ? "+" : "") + number.toPlainString();

        assertThat(ValueType.DECIMAL.canonical(sent))
                .isEqualTo(number.stripTrailingZeros().toPlainString());
    }

    @Test
    void aRecordDoesNotChangeWhenItsBuilderGoesOn() {
        AliRecord.Builder builder = AliRecord.builder(Kind.NENA).set(Field.ESN, "1");
        AliRecord first = builder.build();
        AliRecord second = builder.set(Field.ESN, "2").build();
        builder.set(FieldValue.of(Field.ESN, "003"));

        assertThat(List.of(first.esn(), second.esn(), builder.build().esn())).containsExactly("1", "2", "3");
    }

    private static List<String> read(byte[] file) throws IOException {
        try (NenaReader reader = new NenaReader(new ByteArrayInputStream(file))) {
            return reader.readAll().stream().map(AliJson::write).toList();
        }
    }
}
