package io.aligateway.screen;

import static io.aligateway.fixture.Screens.ETX;
import static io.aligateway.fixture.Screens.STX;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.VestaRecords.WITHOUT_ROW_ENDS;
import static io.aligateway.fixture.VestaRecords.WITH_ROW_ENDS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.input.Inputs;
import io.aligateway.link.CheckByte;
import io.aligateway.link.Cutter;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.model.MessageReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallRecordTest {

    private static final SpillDecoder VESTA = SpillDecoder.of(Layouts.load(VestaRecords.LAYOUT));
    private static final String MARKERS = """
            name: marked
            extends: centurylink-30w
            callRecords:
              startsWith: "== BEGIN"
              screenAfter: "== ALI"
              maxBytes: 2048
              values:
                - {field: recordTime, after: BEGIN, format: "MM/DD/YYYY HH:MM"}
                - {field: extra.agent, after: "Agent:"}
                - {field: position, after: POS}
            """;

    @Test
    void aRecordGivesItsScreenWithItsTimeTrunkAndPosition() throws IOException {
        AliRecord call = (AliRecord) file(WITHOUT_ROW_ENDS.withScreen(1)).get(0);

        assertThat(Values.of(call)).containsAllEntriesOf(Values.parse("""
                recordTime = 2026-03-09T00:01:41
                trunk = E911 TRUNK 2
                position = 02
                number = 9065550140
                pilotNumber = 9065550140
                callbackNumber = 9065552001
                address.houseNumber = 101
                geo.latitude = 46.543001
                geo.uncertaintyMeters = 12.5
                geo.confidencePercent = 90
                geo.source = caller
                geo.elevation = 203
                geo.verticalUncertaintyMeters = 2.75
                geo.method = Hybrid Cell Sector
                agencies.psap = SAMPLE CENTRAL"""));
        assertThat(call.findings()).isEmpty();
    }

    @Test
    void aFileGivesTheSameCallsHoweverItWasSaved() throws IOException {
        String clean = WITH_ROW_ENDS.stream(12);
        List<AliMessage> calls = file(clean);

        assertThat(callbacks(calls))
                .containsExactlyElementsOf(IntStream.of(0, 2, 4, 6, 8, 10)
                        .mapToObj(VestaRecords::callback)
                        .toList());
        for (byte[] saved : List.of(
                bytes(WITHOUT_ROW_ENDS.stream(12)),
                bytes(clean.replace("\r\n", "\n")),
                bytes(clean.replace("\r\n", "\r")),
                bytes(clean.replace("\r\n", "\r\0")),
                bytes(clean.replace("\r\n", "\n\n")),
                bytes(clean.replace("\r\nTownship", "\r\n\r\nTownship")
                        .replace("Information\r\n", "Information\r\n\r\n\r\n")),
                bytes(Saved.withoutTrailingSpaces(clean)),
                bytes(Saved.withoutTrailingSpaces(clean).replace("\r\n", "\r\r\n")),
                bytes(clean.strip()),
                bytes(clean.replace("Arrives On", "Arrives\u00A0On")),
                bytes(clean + "\u001A"),
                clean.replace("\r\n", "\u0085").getBytes(UTF_8),
                ("\uFEFF" + clean).getBytes(UTF_8),
                clean.getBytes(UTF_16),
                Saved.gzip(bytes(clean)))) {
            assertThat(read(saved, VESTA)).isEqualTo(calls);
        }
    }

    @Test
    void recordsWithoutAScreenAreCountedAndLogInsAreNot() throws IOException {
        try (SpillReader reader =
                new SpillReader(new ByteArrayInputStream(bytes(WITH_ROW_ENDS.stream(8))), VESTA, CheckByte.DETECT)) {
            assertThat(Values.kinds(reader.readAll())).containsExactly("ali", "ali", "ali", "ali");
            assertThat(reader.recordsWithoutScreen()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCaptureThatStartsAnywhereGivesOnlyWholeScreensAndNoError(boolean rowEnds) throws IOException {
        VestaRecords records = new VestaRecords("\r\n", rowEnds);
        String first = records.withScreen(1);
        Map<String, String> whole = Values.of((AliRecord) file(first).get(0));
        AliMessage second = file(records.withScreen(2)).get(0);

        for (int start = 0; start < first.length(); start += 3) {
            List<AliMessage> calls = file(first.substring(start) + records.withScreen(2));

            assertThat(calls)
                    .as("from %d", start)
                    .hasSize(start <= first.indexOf("906-555-0140") ? 2 : 1)
                    .endsWith(second);
            if (calls.size() == 2) {

                assertThat(whole).as("from %d", start).containsAllEntriesOf(Values.of((AliRecord) calls.get(0)));
            }
        }
    }

    @Test
    void theFramesAreTheSameWhereverTheStreamIsSplitAndHoldEveryByte() {
        byte[] stream = bytes(WITH_ROW_ENDS.stream(3));
        List<Frame> whole = cut(VESTA, stream, stream.length);

        assertThat(whole.stream().map(frame -> new String(frame.bytes(), ISO_8859_1)))
                .containsExactly(
                        WITH_ROW_ENDS.withScreen(0),
                        WITH_ROW_ENDS.logIn() + WITH_ROW_ENDS.withoutScreen(1),
                        WITH_ROW_ENDS.withScreen(2));
        for (int split = 0; split < stream.length; split += 7) {
            assertThat(cut(VESTA, stream, split)).isEqualTo(whole);
        }
    }

    @Test
    void bareScreensAreReadAloneFramedAndBetweenRecords() throws IOException {
        List<String> two = List.of(VestaRecords.callback(1), VestaRecords.callback(3));
        for (VestaRecords form : List.of(WITH_ROW_ENDS, WITHOUT_ROW_ENDS)) {
            String pasted = form.screen(1) + form.screen(3);
            String framed = STX + form.screen(1) + ETX + STX + form.screen(3) + ETX;
            for (String text : List.of(
                    pasted,
                    framed,
                    form.screen(1) + form.withScreen(3),
                    form.withScreen(1) + STX + form.screen(3) + ETX)) {
                assertThat(callbacks(file(text))).isEqualTo(two);
                assertThat(callbacks(cut(VESTA, bytes(text), 0).stream()
                                .map(VESTA::decode)
                                .toList()))
                        .isEqualTo(two);
            }
        }
        assertThat(file(WITH_ROW_ENDS.screen(1) + WITH_ROW_ENDS.withScreen(3)))
                .extracting(call -> ((AliRecord) call).get(Field.RECORD_TIME))
                .containsExactly(null, VestaRecords.arrival(3));
    }

    @Test
    void aScreenThatDoesNotFitIsAnErrorWhetherOrNotItIsAnnounced() throws IOException {
        String shifted = WITHOUT_ROW_ENDS.withScreen(2).replace("QUARRY", "QUARY");

        assertThat(file(shifted))
                .singleElement()
                .asString()
                .contains("layout-mismatch", "does not fit vesta-40")
                .doesNotContain("QUARY");
        assertThat(Values.kinds(file(WITH_ROW_ENDS.withoutScreen(1) + shifted.replace("ALI Information", "Location"))))
                .containsExactly("layout-mismatch");
        assertThat(Values.kinds(file("Some other text\n"))).containsExactly("layout-mismatch");
        assertThat(VESTA.decode(Frame.sound(bytes(Screens.CENTURYLINK.replaceAll("[\u0002\u0003]", "")), 9))
                        .kind())
                .isEqualTo(Kind.REJECTED);
        assertThat(VESTA.explain(Frame.sound(bytes(shifted), 0)).lines().get(0)).startsWith("906-555-0140");
    }

    @Test
    void aLostByteInAScreenWithoutLineEndsNeverGivesACall() {
        String record = WITHOUT_ROW_ENDS.withScreen(1);
        for (int at = record.indexOf("906-555-0140"); at < record.indexOf("SAMPLE CENTRAL") - 1; at++) {
            Frame frame = Frame.sound(bytes(record.substring(0, at) + record.substring(at + 1)), 0);

            assertThat(VESTA.decode(frame).kind()).as("without byte %d", at).isEqualTo(Kind.REJECTED);
        }
    }

    @Test
    void aLostEndDoesNotCostTheNextRecordsScreen() throws IOException {
        List<AliMessage> calls =
                file(WITH_ROW_ENDS.withScreen(1).replace(VestaRecords.RULE, "") + WITH_ROW_ENDS.withScreen(2));

        assertThat(callbacks(calls)).containsExactly(VestaRecords.callback(1), VestaRecords.callback(2));
        assertThat(calls)
                .extracting(call -> ((AliRecord) call).get(Field.RECORD_TIME))
                .containsExactly(VestaRecords.arrival(1), null);
    }

    @Test
    void aCallNeverGetsTheValuesOfARecordThatLostItsEnd() throws IOException {
        AliRecord call = (AliRecord)
                file(WITH_ROW_ENDS.withoutScreen(1).replace(VestaRecords.RULE, "") + WITH_ROW_ENDS.withScreen(2))
                        .get(0);

        assertThat(Values.of(call))
                .containsEntry("callbackNumber", VestaRecords.callback(2))
                .doesNotContainKeys("recordTime", "trunk", "position");
        assertThat(Values.findings(call.findings())).containsExactly("doubtful-record recordTime");
    }

    @Test
    void aWordThatTheCapturesStartHasCutIsNoValue() throws IOException {
        String record = WITH_ROW_ENDS.withScreen(1).replace("POS02", "POS12");

        assertThat(Values.of((AliRecord)
                        file(record.substring(record.indexOf("POS12") + 4)).get(0)))
                .doesNotContainKey("position");
    }

    @Test
    void aCallersTypedTextIsNoMarkerAndTooMuchOfItIsAnError() throws IOException {
        assertThat(file(WITH_ROW_ENDS.withoutScreen(4).replace("HELLO GA", "ali information pls ga")))
                .isEmpty();
        assertThat(Values.kinds(file(WITH_ROW_ENDS.withScreen(4).replace("HELLO GA", "HELLO GA\r\n".repeat(7000))
                        + WITH_ROW_ENDS.withScreen(5))))
                .containsExactly("ali", "frame-too-long", "ali");
    }

    @Test
    void aRecordThatStopsWithinItsScreenIsCutOff() throws IOException {
        String record = WITHOUT_ROW_ENDS.withScreen(1);

        assertThat(Values.kinds(file(record.substring(0, record.indexOf("CENTRAL")))))
                .containsExactly("frame-cut-off");
        assertThat(Values.kinds(file(record.substring(0, record.indexOf("SIP")))))
                .containsExactly("ali");
    }

    @Test
    void textPastTheLimitIsAnErrorThatCostsNoScreen() throws IOException {
        SpillDecoder decoder = SpillDecoder.of(Layouts.parse("marked.yaml", MARKERS));
        for (int length = 1500; length < 2100; length += 50) {
            String text = "== BEGIN\r\n" + "x".repeat(length) + "\r\n== ALI\r\n" + thirtyW() + "\r\n== BEGIN\r\n"
                    + "y".repeat(5000);

            assertThat(Values.kinds(read(bytes(text), decoder)))
                    .containsOnlyOnce("ali")
                    .containsOnly("ali", "frame-too-long");
            assertThat(cut(decoder, bytes(text), 0)).allMatch(frame -> frame.bytes().length <= 2049);
        }
    }

    @Test
    void bareScreensThatNeverPauseAreNoRecordPastTheLimit() {
        String stream =
                IntStream.range(0, 100).mapToObj(WITHOUT_ROW_ENDS::screen).collect(Collectors.joining());

        assertThat(callbacks(
                        cut(VESTA, bytes(stream), 0).stream().map(VESTA::decode).toList()))
                .isEqualTo(
                        IntStream.range(0, 100).mapToObj(VestaRecords::callback).toList());
    }

    @Test
    void garbageIsNoiseAndNotARecord() {
        byte[] garbage = bytes(Saved.withParity(WITH_ROW_ENDS.withScreen(1), "mark"));

        assertThat(cut(VESTA, garbage, 0)).extracting(Frame::damage).containsExactly(Damage.NOISE);
    }

    @Test
    void valuesArePickedByLabelAndTheScreensOwnGoFirst() throws IOException {
        SpillDecoder decoder = SpillDecoder.of(Layouts.parse("marked.yaml", MARKERS));
        String record = "Agent: earlier\n== BEGIN 3/9/2026  1:05 PM\nPosition log POS7 Agent: ROBIN on duty\n== ALI\n"
                + thirtyW() + "\n";

        List<AliMessage> calls = read(
                bytes(record
                        + record.replace("3/9", "2/30")
                                .replace("POS7", "POS A")
                                .replace(
                                        thirtyW(), thirtyW().substring(thirtyW().indexOf('(')))),
                decoder);

        assertThat(Values.of((AliRecord) calls.get(0)))
                .containsEntry("recordTime", "2026-03-09T13:05")
                .containsEntry("extra.agent", "ROBIN")
                .containsEntry(
                        "position",
                        Layouts.named("centurylink-30w")
                                .decode(bytes(Screens.CENTURYLINK))
                                .get(Field.POSITION));
        assertThat(Values.findings(calls.get(1).findings()))
                .containsExactly("unreadable-value recordTime", "unreadable-value position");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            startsWith: | screenBefore: | line 3: 'callRecords' needs 'startsWith' or 'endsWith'
            == ALI      | ==  begin     | line 5: '==  begin' stands twice
            2048        | 10            | line 6: 'maxBytes' must be a whole number from 1024
            /YYYY       | ''            | line 8: recordTime needs a 'format'
            extra.agent | esn           | line 9: a value from the record goes into recordTime, trunk, position
            after: POS  | width: 2      | line 10: give the value's label as either 'after' or 'before'
            """)
    void aFaultyLayoutNamesItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> Layouts.parse("marked.yaml", MARKERS.replace(good, bad)))
                .hasMessageContaining("marked.yaml, " + message);
    }

    @Test
    void oneInputCannotHaveTwoKindsOfRecord() {
        assertThatThrownBy(
                        () -> SpillDecoder.of(Layouts.load(VestaRecords.LAYOUT), Layouts.parse("marked.yaml", MARKERS)))
                .hasMessageContaining("different 'callRecords'");
    }

    private static String thirtyW() {
        return Screens.CENTURYLINK.replaceAll("[\u0002\u0003]", "");
    }

    private static List<String> callbacks(List<AliMessage> calls) {
        return calls.stream()
                .map(call -> call instanceof AliRecord screen ? screen.callbackNumber() : call.toString())
                .toList();
    }

    private static List<AliMessage> file(String text) throws IOException {
        return read(bytes(text), VESTA);
    }

    private static List<AliMessage> read(byte[] file, SpillDecoder decoder) throws IOException {
        try (MessageReader reader = Inputs.open(new ByteArrayInputStream(file), () -> decoder, CheckByte.DETECT)) {
            return reader.readAll();
        }
    }

    private static List<Frame> cut(SpillDecoder decoder, byte[] stream, int split) {
        List<Frame> frames = new ArrayList<>();
        Cutter cutter = decoder.cutter(CheckByte.ABSENT, 0, frames::add);
        cutter.accept(stream, 0, split);
        cutter.accept(stream, split, stream.length - split);
        cutter.finish();
        return frames;
    }
}
