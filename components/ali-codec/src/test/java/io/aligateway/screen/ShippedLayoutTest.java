package io.aligateway.screen;

import static io.aligateway.fixture.Screens.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Values;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.NotFound;
import io.aligateway.output.OutputFormats;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layouts in config/layouts, and what they need from the language. */
class ShippedLayoutTest {

    private static final Path FOLDER = Path.of("../../config/layouts");
    private static final Layout VESTA = Layouts.load(VestaRecords.LAYOUT);
    private static final String OWN_WORDS = """
            name: own
            header: false
            unknown: [N/A]
            notFound: [NO ALI]
            lines:
              - width: 40
                items:
                  - {field: number, at: 1-10}
                  - {field: callbackNumber, at: 12-21}
                  - {field: classOfService, at: 23-32, map: {MOBILE 2: WPH2, HOME: RESD}}
                  - {field: geo.elevation, at: 34-40, unknown: "-999"}
              - width: 20
                items:
                  - at: 1-20
                    phrase: [{label: "ZONE "}, {field: esn, width: 5}]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vesta-40      | 3 | 9065552001 | 9065550140 | QUARRY LAKE RD | 46.543001 | caller
            new-york-32   | 2 | 5185550163 | 5185550109 | TANNERY BROOK HOLLOW RD | 42.918407 | caller
            labelled-475  | 2 | 8025550127 | 8025550190 | GRISTMILL | 44.260115 | caller
            viper-example | 1 | 9285550171 | 9285550136 | Copper Basin Rd | 34.527733 | caller
            """)
    void eachReadsItsSampleAndWritesItsCallsBack(
            String name, int screens, String callback, String pilot, String street, String latitude, String source)
            throws IOException {
        Layout layout = Layouts.load(FOLDER.resolve(name + ".yaml"));
        List<AliMessage> calls;
        try (SpillReader reader = new SpillReader(
                Files.newInputStream(FOLDER.resolve(name + ".txt")), SpillDecoder.of(layout), CheckByte.DETECT)) {
            calls = reader.readAll();
        }

        assertThat(calls)
                .hasSize(screens)
                .allMatch(call -> call.kind() == Kind.ALI && call.findings().isEmpty());
        assertThat(Values.of((AliRecord) calls.get(0)))
                .containsAllEntriesOf(Map.of(
                        "callbackNumber",
                        callback,
                        "pilotNumber",
                        pilot,
                        "address.street",
                        street,
                        "geo.latitude",
                        latitude,
                        "geo.source",
                        source));
        for (AliMessage call : calls) {
            Map<String, String> before = Values.of((AliRecord) call);
            Map<String, String> after = Values.of(layout.decode(layout.encode(call)));
            for (String ofTheRecord : List.of("recordTime", "trunk", "position", "responseType")) {
                before.remove(ofTheRecord);
                after.remove(ofTheRecord);
            }
            assertThat(after).isEqualTo(before);
        }
    }

    @Test
    void aTowersPositionIsTheCellSitesWhateverTheClass() {
        AliRecord call = vesta(5);

        assertThat(Values.of(call))
                .containsAllEntriesOf(Map.of(
                        "classOfService",
                        "WPH2",
                        "geo.source",
                        "cell-site",
                        "wireless.phase",
                        "1",
                        "geo.confidencePercent",
                        "95"));
        assertThat(Layouts.named("oregon")
                        .decode(Layouts.named("oregon").encode(call))
                        .geo()
                        .source())
                .isEqualTo("cell-site");
        assertThat(new String(VESTA.encode(call), ISO_8859_1))
                .contains(VestaRecords.rows(5).get(10) + VestaRecords.rows(5).get(11));
    }

    @Test
    void anUnknownElevationIsLeftOutWithoutAFinding() {
        assertThat(Values.of(vesta(2))).doesNotContainKeys("geo.elevation", "geo.verticalUncertaintyMeters");
        assertThat(vesta(2).findings()).isEmpty();
    }

    @Test
    void aPaniNeverBecomesTheCallbackNumberInAnyLayout() {
        AliRecord call = vesta(1, "CBN 906-555-2001", "CBN " + " ".repeat(12));

        assertThat(call.callbackNumber()).isNull();
        for (String name : Layouts.names()) {
            AliRecord translated =
                    Layouts.named(name).decode(Layouts.named(name).encode(call));
            AliRecord back = VESTA.decode(
                    VESTA.encode(Layouts.named(name).decode(Layouts.named(name).encode(vesta(1)))));

            assertThat(translated.callbackNumber()).as(name).isNull();
            assertThat(List.of(back.pilotNumber(), back.callbackNumber()))
                    .as(name)
                    .containsExactly("9065550140", "9065552001");
        }
        assertThat(vesta(3, "CBN 906-555-2003", "CBN " + " ".repeat(12)).callbackNumber())
                .isEqualTo("9065552003");
    }

    @Test
    void aLayoutsOwnWordsAreReadAndWritten() {
        Layout layout = Layouts.parse("own.yaml", OWN_WORDS);

        AliRecord call = layout.decode(bytes("4065550111 n/a        Mobile 2   -999.0 \n    zone 0412       "));

        assertThat(Values.of(call))
                .containsEntry("classOfService", "WPH2")
                .containsEntry("esn", "412")
                .doesNotContainKeys("callbackNumber", "geo.elevation");
        assertThat(call.findings()).isEmpty();
        assertThat(new String(layout.encode(call), ISO_8859_1)).contains("MOBILE 2", "\rZONE 412  ");
    }

    @Test
    void aLayoutsOwnWordsForAMissMakeOne() {
        Layout layout = Layouts.parse("own.yaml", OWN_WORDS);
        SpillDecoder decoder = SpillDecoder.of(layout);

        assertThat(Decoding.frame(decoder, "406-555-0111 No ALI"))
                .isEqualTo(new NotFound(null, null, "4065550111", "406-555-0111 No ALI"));
        assertThat(Decoding.frame(decoder, "406-555-0111 CASINO ALIBI").kind()).isEqualTo(Kind.REJECTED);
        assertThat(new String(layout.encode(new NotFound(null, null, "4065550111", null)), ISO_8859_1))
                .contains("4065550111 NO ALI");
    }

    @Test
    void aHemispheresLetterGivesTheSign() {
        assertThat(Values.of(vesta(1, "X=-087.395210", "X=87.395210 W"))).containsEntry("geo.longitude", "-87.39521");
        assertThat(Values.of(vesta(1, "Y=+046.543001", "Y=N46.543001 "))).containsEntry("geo.latitude", "46.543001");
        assertThat(Values.findings(vesta(1, "X=-087.395210", "X=87.395210 N").findings()))
                .contains("unreadable-value geo.longitude");
    }

    @Test
    void aTowerOnAVoipCallIsNotDroppedInSilenceAndAMisspeltSourceIsRefused() throws IOException {
        List<Finding> findings = new ArrayList<>();
        Layouts.named("oregon").encode(vesta(5, "WPH2", "VOIP"), findings::add);

        assertThat(Values.findings(findings)).contains("value-has-no-place geo.source");
        assertThatThrownBy(() -> Layouts.parse("v.yaml", VESTA.yaml().replace("tower: cell-site", "tower: cellsit")))
                .hasMessageContaining("must be one of caller, cell-site, address");
    }

    @Test
    void aCallWithOnlyAPaniStillHasANumberOnLineOne() {
        Layout oregon = Layouts.named("oregon");
        AliRecord.Builder call = vesta(1).toBuilder().set(Field.NUMBER, null);

        assertThat(oregon.decode(oregon.encode(call.build())).callbackNumber()).isEqualTo("9065552001");
        assertThat(Values.of(oregon.decode(
                        oregon.encode(call.set(Field.CALLBACK_NUMBER, null).build()))))
                .containsEntry("number", "9065550140")
                .doesNotContainKey("callbackNumber");
    }

    @Test
    void textOutsideAPhrasesLabelsDoesNotFit() {
        assertThatThrownBy(() -> Layouts.parse("own.yaml", OWN_WORDS).decode(bytes("4065550111\nAREA 0412")))
                .hasMessageContaining("the label 'ZONE' is missing");
        assertThatThrownBy(() -> vesta(1, "   within", "no within")).hasMessageContaining("line 12");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unknown: "-999"   | map: {LOW: deep} | line 11: the value for 'LOW' must be a decimal number
            HOME: RESD        | HOME: ""         | line 10: 'HOME' is mapped to nothing
            width: 5          | width: 50        | line 14: the phrase needs 35 more columns
            {label: "ZONE "}  | {field: comments} | line 15: a phrase needs a label between two fields
            [NO ALI]          | [" "]            | line 4: a word in this list is empty
            """)
    void aFaultyLayoutNamesItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> Layouts.parse("own.yaml", OWN_WORDS.replace(good, bad)))
                .hasMessageContaining("own.yaml, " + message);
    }

    @Test
    void theNewFieldsMoveNoColumnOfCsv() throws IOException {
        ByteArrayOutputStream csv = new ByteArrayOutputStream();

        OutputFormats.resolve("csv", FOLDER).open(csv).write(vesta(1), finding -> {});

        assertThat(csv.toString(UTF_8).lines().findFirst().orElseThrow())
                .contains(",esn,address.houseNumber,", ",geo.source,wireless.phase,")
                .endsWith("reserved2,extra,findings");
        assertThat(csv.toString(UTF_8)).contains("\"\"geo.method\"\":\"\"Hybrid Cell Sector\"\"");
    }

    private static AliRecord vesta(int call, String... edit) {
        String screen = VestaRecords.WITHOUT_ROW_ENDS.screen(call);
        return VESTA.decode(bytes(edit.length == 0 ? screen : screen.replace(edit[0], edit[1])));
    }
}
