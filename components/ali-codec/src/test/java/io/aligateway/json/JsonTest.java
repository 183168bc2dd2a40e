package io.aligateway.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.input.Inputs;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import io.aligateway.screen.SpillDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {

    private static final String CALL =
            "{\"kind\":\"ali\",\"number\":\"4065550101\",\"service\":\"wireline\",\"customerName\":\"Muñoz {\\\"x\\\"}\",\"address\":{\"street\":\"ELM\",\"state\":\"MT\"},\"geo\":{\"latitude\":46.5,\"uncertaintyMeters\":1200},\"wireless\":{\"phase\":2},\"tarCode\":\"7\",\"extra\":{\"code\":\"1\"}}";
    private static final String ERASE = "{\"kind\":\"erase\",\"position\":\"07\"}";

    @Test
    void aRecordIsNestedWithNumbersAsNumbersAndNothingForAbsentValues() {
        AliRecord record = AliRecord.builder(Kind.ALI)
                .set(Field.NUMBER, "4065550101")
                .set(Field.SERVICE, "wireline")
                .set(Field.CUSTOMER_NAME, " Muñoz {\"x\"} ")
                .set(Field.STREET, "ELM")
                .set(Field.STATE, "MT")
                .set(Field.LATITUDE, "+046.500")
                .set(Field.UNCERTAINTY_METERS, "1200")
                .set(Field.PHASE, "2")
                .set(Field.TAR_CODE, "7")
                .set(Field.COMMENTS, " ")
                .extra("code", "1")
                .build();

        assertThat(AliJson.write(record)).isEqualTo(CALL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"kind\":\"heartbeat\"}",
                ERASE,
                "{\"kind\":\"not-found\",\"responseType\":\"9\",\"position\":\"01\",\"number\":\"4065550101\",\"text\":\"NO RECORD FOUND\"}",
                "{\"kind\":\"header\",\"date\":\"2026-11-03\",\"companyName\":\"SAMPLE\",\"cycleCounter\":42}",
                "{\"kind\":\"trailer\",\"recordCount\":3,\"findings\":[{\"code\":\"c\",\"severity\":\"warning\",\"field\":\"date\",\"message\":\"m\"}]}",
                "{\"kind\":\"rejected\",\"code\":\"noise\",\"message\":\"m\",\"offset\":7,\"record\":2}"
            })
    void everyOtherKindKeepsItsShape(String json) {
        assertThat(AliJson.write(AliJson.read(json))).isEqualTo(json);
    }

    static Stream<Arguments> savedForms() {
        String lines = CALL + "\n" + ERASE + "\n";
        return Stream.of(
                arguments("a mark and CR LF", ("\uFEFF" + lines.replace("\n", "\r\n\r\n")).getBytes(UTF_8)),
                arguments("an array", ("[" + CALL + "," + ERASE + "]").getBytes(UTF_8)),
                arguments(
                        "an indented array",
                        ("[\r\n  " + CALL.replace(",", ",\r\n    ") + ",\r\n  " + ERASE + "\r\n]\r\n").getBytes(UTF_8)),
                arguments("UTF-16", ("\uFEFF" + lines).getBytes(UTF_16LE)),
                arguments("Windows-1252", lines.getBytes(ISO_8859_1)),
                arguments("gzip", Saved.gzip(lines.getBytes(UTF_8))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void aFileAsItIsReallySavedGivesTheCleanResult(String form, byte[] saved) throws IOException {
        assertThat(read(saved).stream().map(AliJson::write)).containsExactly(CALL, ERASE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"adress\":{\"street\":\"ELM\"}}|unknown key 'adress.street'; the nearest known key is 'address.street'",
                "{\"number\":\"555-0101\"}|number must be ten digits",
                "{\"geo\":{\"latitude\":1e999999}}|geo.latitude must be a decimal number",
                "{\"kind\":\"call\"}|'kind' must be one of",
                "{\"customerName\":\"SECRET|not valid JSON",
                "{\"customerName\":\"SECRET\",|not valid JSON",
                "SECRET|not valid JSON"
            })
    void aBadLineIsRejectedAloneWithoutQuotingIt(String line, String cause) throws IOException {
        List<AliMessage> messages = read((ERASE + "\n" + line + "\n" + ERASE).getBytes(UTF_8));

        assertThat(Values.kinds(messages)).containsExactly("erase", "bad-json", "erase");
        assertThat(((Rejection) messages.get(1)).message())
                .startsWith("line 2: " + cause)
                .doesNotContain("SECRET");
    }

    @Test
    void aCommentOrALineOfMixedEncodingsIsRejectedAloneAndAWholeNumberMayHaveAPoint() throws IOException {
        List<AliMessage> messages =
                read(Screens.bytes("# export\n{\"comments\":\"Ã± ñ\"}\n{\"kind\":\"trailer\",\"recordCount\":3.0}"));

        assertThat(Values.kinds(messages)).containsExactly("bad-json", "bad-json", "trailer");
        assertThat(((Rejection) messages.get(1)).message()).contains("mixes UTF-8 with another encoding");
    }

    @Test
    void anArrayThatIsCutOffIsNoticed() throws IOException {
        assertThat(Values.kinds(read(("[" + ERASE + ",").getBytes(UTF_8)))).containsExactly("erase", "bad-json");
    }

    @Test
    void handWrittenJsonGetsItsServiceFromItsClassAndMayCarryTheGatewaysKeys() {
        AliRecord record = (AliRecord) AliJson.read(
                "{\"id\":\"1\",\"feed\":\"cpe\",\"function\":\"I\",\"classCode\":\"G\",\"esn\":311,\"comments\":null}");

        assertThat(record.kind()).isEqualTo(Kind.NENA);
        assertThat(List.of(record.classOfService(), record.service(), record.esn()))
                .containsExactly("WRLS", "wireless", "311");
    }

    private static List<AliMessage> read(byte[] file) throws IOException {
        return Inputs.open(new ByteArrayInputStream(file), SpillDecoder::anyBuiltIn, CheckByte.DETECT)
                .readAll();
    }
}
