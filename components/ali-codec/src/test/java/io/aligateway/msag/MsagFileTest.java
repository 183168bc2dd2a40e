package io.aligateway.msag;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MsagFileTest {

    private static final StreetRange JUNIPER =
            new StreetRange("W", "JUNIPER", "AVE", "", "CA\u00D1ON", "AZ", 101L, 1299L, "O", "519");
    private static final String CSV =
            "prefixDirectional,street,streetSuffix,low,high,oddEven,community,state,esn\nW,JUNIPER,AVE,101,1299,O,CA\u00D1ON,AZ,519\n";

    private static Positions row() {
        return new Positions(200)
                .at(1, "W")
                .at(3, "JUNIPER")
                .at(63, "AVE")
                .at(69, "101")
                .at(79, "      1299")
                .at(89, "CA\u00D1ON")
                .at(121, "AZ")
                .at(123, "O")
                .at(124, "00519")
                .at(173, "I")
                .at(200, "*");
    }

    private static MsagFile read(byte[] bytes) throws IOException {
        return MsagFile.read(new ByteArrayInputStream(bytes));
    }

    static Stream<byte[]> forms() {
        return Stream.of(
                Screens.bytes(row().text() + "\r\n" + row().at(173, "D").text() + "\r\n"),
                Screens.bytes(row().text()),
                CSV.getBytes(UTF_8),
                Saved.gzip(CSV.getBytes(UTF_8)),
                ("\uFEFF" + CSV.replace("\n", ",,\r\n") + ",,,,,,,,,,\r\n").getBytes(UTF_8),
                ("\uFEFF" + CSV.replace(',', '\t')).getBytes(UTF_16LE),
                Screens.bytes(
                        CSV.replace(',', ';').replace("oddEven", "Odd/Even").replace("streetSuffix", "Street Suffix")),
                CSV.replace("1299", "\"1,299\"")
                        .replace("519", "519.0")
                        .replace(",O,", ",odd,")
                        .getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameGuide(byte[] file) throws IOException {
        assertThat(read(file).ranges()).containsExactly(JUNIPER);
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "1299,many,'high' must be a whole number",
                "519,123456,at most five digits",
                "oddEven,side,oddEven",
                "JUNIPER,\"\",'street' is blank"
            })
    void aBadCellRefusesTheWholeFile(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(CSV.replace(good, bad).getBytes(UTF_8)))
                .isInstanceOf(AliFormatException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "101,w,Juniper,519",
        "1299A,W,JUNIPER,519",
        "99,W,JUNIPER,house-number-out-of-range",
        "1301,W,JUNIPER,house-number-out-of-range",
        "102,W,JUNIPER,house-number-out-of-range",
        ",W,JUNIPER,house-number-out-of-range",
        "101,E,JUNIPER,street-not-in-msag"
    })
    void anAddressIsCheckedByStreetRangeAndSide(String house, String directional, String street, String outcome) {
        Guide.Verdict verdict = new Guide(List.of(JUNIPER))
                .check(AliRecord.builder(Kind.NENA)
                        .set(Field.HOUSE_NUMBER, house)
                        .set(Field.PREFIX_DIRECTIONAL, directional)
                        .set(Field.STREET, street)
                        .set(Field.STREET_SUFFIX, "AVE")
                        .set(Field.COMMUNITY, "CA\u00D1ON")
                        .set(Field.STATE, "AZ")
                        .build()
                        .address());

        assertThat(verdict.esn() != null ? verdict.esn() : verdict.code()).isEqualTo(outcome);
    }
}
