package io.aligateway.rules;

import static io.aligateway.fixture.Screens.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.input.Inputs;
import io.aligateway.json.AliJson;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Severity;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule has a case that breaks it, beside a record that keeps it. An empty expectation is a case that passes. */
class RulePackTest {

    private static final String ARIZONA = Screens.CENTURYLINK.replace(
            "Sample WRLS 888-555-0111    ",
            "%-28s"
                    .formatted(NameTables.builtIn("arizona")
                            .entries("carriers")
                            .iterator()
                            .next()));

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1|1|I|",
                "1|1|M|",
                "1|1|X|error bad-function-code function",
                "1|2|0000000000|error nena-number-disallowed number",
                "1|5|911|error nena-number-disallowed number",
                "1|2|911|",
                "1|12|12B|",
                "1|12|N64W233|",
                "1|12|215-219|",
                "1|12|'   '|",
                "1|12|215 1/2|error nena-house-number address.houseNumber",
                "1|12|A-12|",
                "1|12|12.5|",
                "1|12|N89W16758|",
                "1|231|0000000000|error nena-number-disallowed pilotNumber",
                "1|231|4809110000|error nena-number-disallowed pilotNumber",
                "1|26|SE|",
                "1|26|EW|error nena-directional address.prefixDirectional",
                "1|92|X|error nena-directional address.postDirectional",
                "1|28|'       '|error nena-address address.street",
                "1|94|'    '|error nena-address address.community",
                "1|88|AV.|warning nena-street-suffix address.streetSuffix",
                "1|126|ZZ|error nena-state address.state",
                "1|188|'               '|error nena-name customerName",
                "1|220|B|",
                "1|220|Z|error nena-class classCode",
                "1|220|' '|error nena-class classCode",
                "1|221|9|",
                "1|221|X|error nena-type-of-service typeOfService",
                "1|261|'    '|error nena-company-id companyId",
                "G|1|I|",
                "G|226|00311|error nena-wireless-esn esn",
                "1|226|00311|",
                "G|231|'          '|warning nena-wireless-pani pilotNumber",
                "1|231|'          '|",
                "G|343|'     '|warning nena-wireless-cell-id wireless.cellSite",
                "1|343|'     '|",
                "G|320|-071.0589|",
                "G|320|' -71.0589'|warning nena-coordinate-form geo.longitude",
                "G|329|33.415180|warning nena-coordinate-form geo.latitude",
                "G|320|111.83 W |error nena-coordinate-form geo.longitude",
                "G|329|+93.41518|error nena-coordinate-range geo.latitude",
                "G|320|-181.0000|error nena-coordinate-range geo.longitude"
            })
    void nenaOnACarriersRecord(String classCode, int position, String text, String expected) throws IOException {
        String record = NenaFiles.record("I", 1)
                .at(220, classCode)
                .at(320, "-111.8315+33.41518")
                .at(343, "00417")
                .at(position, text)
                .text();

        assertFinds(Rules.of("nena"), record, expected);
    }

    @Test
    void aDeleteNeedsOnlyItsNumberAndCompany() throws IOException {
        assertFinds(
                Rules.of("nena", "arizona", "california"),
                new Positions(512)
                        .at(1, "D4805550001")
                        .at(220, "G")
                        .at(261, "SMPL")
                        .at(512, "*")
                        .text(),
                null);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'METERS:48     '|'METERS:1      '|",
                "'METERS:48     '|METERS:1800000|",
                "'METERS:48     '|METERS:1800001|error nena-uncertainty geo.uncertaintyMeters",
                "METERS:48|'METERS:0 '|",
                "'METERS:48 '|METERS:0.5|error nena-uncertainty geo.uncertaintyMeters",
                "541-555-0907|541-911-0907|error nena-number-disallowed pilotNumber",
                "'   68'|'    0'|",
                "'   68'|'  100'|",
                "'   68'|'  101'|error nena-confidence geo.confidencePercent",
                "WPH2|WPH1|warning nena-phase-1-elevation geo.elevation",
                "541-555-0172|541-911-0172|error nena-number-disallowed number"
            })
    void nenaOnACall(String from, String to, String expected) throws IOException {
        assertFinds(Rules.of("nena"), replaced(Screens.OREGON, from, to), expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CX|CW|",
                "CX|CA|warning california-state-code address.state",
                "WPH2|RESD|warning california-state-code address.state",
                "WPH2|W911|",
                "WPH2|WPH1|error california-class classOfService",
                "WPH2|XXXX|error california-class classOfService",
                "511-|555-|error california-pani pilotNumber",
                "C4 NE|'C4   '|warning california-sector address.location",
                "+036.781205|'           '|error california-coordinates geo.latitude",
                "(888) 555-0111|'18885550111   '|",
                "TB 1262 C4|'DOWNTOWN  '|warning california-map-reference address.location",
                "(888) 555-0111|'              '|warning california-carrier-phone customerName",
                "'PERCENT 90 '|PERCENT 100|warning california-confidence-100 geo.confidencePercent",
                "'PERCENT 90 '|PERCENT 101|error california-confidence geo.confidencePercent"
            })
    void california(String from, String to, String expected) throws IOException {
        assertFinds(Rules.of("california"), replaced(Screens.CALIFORNIA, from, to), expected);
    }

    @Test
    void confidence100IsRightForPhase1() throws IOException {
        assertFinds(
                Rules.of("california"),
                Screens.CALIFORNIA.replace("WPH2", "W911").replace("PERCENT 90 ", "PERCENT 100"),
                null);
    }

    /** Each case sets a text from a line's column on, and blanks the given number of columns first. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2|1|28|Sample WRLS|error arizona-carrier-phone customerName",
                "2|1|28|Sample WRLS 888-555-0111|warning arizona-carrier-name customerName",
                "2|1|28|Sample WRLS 18885550111|warning arizona-carrier-name customerName",
                "4|4|22|Camino de los Rio Boul|",
                "2|1|13|AT&T MOBILITY|",
                "2|1|13|At&t Mobility|warning arizona-capitals customerName",
                "3|1|10|4410 1/2|error arizona-field-placement address.houseNumber",
                "3|1|15||",
                "4|1|25|'   E Main Street Crossing'|error arizona-field-placement address.street",
                "4|4|22|½ Main Street Crossing|error arizona-field-placement address.street",
                "5|1|20|evard|error arizona-sector-direction address.street",
                "5|1|20|evard Omni|warning arizona-sector-omni address.community",
                "7|4|28|Marana|error arizona-community address.community",
                "7|4|28|417-2-3, Marana|error arizona-community address.community",
                "7|4|28|00417-2-003,Marana|error arizona-community address.community",
                "7|4|28|0a7f3-02, Marana|",
                "7|4|28|00417-2, Marana|warning arizona-community address.community",
                "7|10|1|4|",
                "7|10|1|8|",
                "7|10|1|5|error arizona-sector address.community",
                "7|10|1|B|error arizona-sector address.community",
                "7|10|1|0|warning arizona-sector-omni address.community",
                "7|1|2|NM|",
                "7|1|2|TX|error arizona-state address.state",
                "1|16|4|MOBL|",
                "1|16|4|WRLS|",
                "1|16|4|CELL|error arizona-class classOfService",
                "8|23|5||error arizona-company-id companyId",
                "6|1|21|CALLBK =(520)555-0136|",
                "6|1|20||error arizona-callback address.location",
                "9|1|31||error arizona-coordinates geo.latitude",
                "11|1|13|Marana Police|error arizona-agency-text agencies.police",
                "12|8|4|FD|error arizona-agency-text agencies.fire",
                "13|8|4|EMS|error arizona-agency-text agencies.ems",
                "10|6|9|Marana SO|error arizona-psap-name agencies.psap",
                "10|6|9|MARANA PD|warning arizona-capitals agencies.psap",
                "5|1|20|evard Rd. SE|warning arizona-punctuation address.street",
                "5|1|20|evard MP 12.5 SE|",
                "5|1|20|evard RD SE|warning arizona-capitals address.street",
                "5|1|20|evard Se|warning arizona-capitals address.street",
                "7|17|6|marana|warning arizona-capitals address.community"
            })
    void arizona(int line, int column, int width, String text, String expected) throws IOException {
        String[] lines = ARIZONA.replace("\u0003", "").split("\r\n|\r");
        lines[line] = new Positions(lines[line])
                .at(column, String.format("%-" + width + "s", text == null ? "" : text))
                .text();

        assertFinds(Rules.of("arizona"), String.join("\r", lines) + Screens.ETX, expected);
    }

    @Test
    void aWholeAddressInTheStreetFieldIsOutOfPlaceButAStreetNamedEIsNot() throws IOException {
        String noHouse = ARIZONA.replace("4410 A", "      ").replace("evard SE", "        ");

        assertFinds(
                Rules.of("arizona"),
                noHouse.replace("N  Saguaro Foothills Boul", "   123 ½ E Main St NW    "),
                "error arizona-field-placement address.street");
        assertFinds(
                Rules.of("arizona"), noHouse.replace("N  Saguaro Foothills Boul", "   E St NW               "), null);
        assertFinds(
                Rules.of("arizona"), noHouse.replace("N  Saguaro Foothills Boul", "   3 Wells Rd NW         "), null);
    }

    @Test
    void theSecondStreetFieldMayDescribeTheSiteAfterItsDirection() throws IOException {
        assertFinds(
                Rules.of("arizona"),
                ARIZONA.replace("Saguaro Foothills Boul", "Main St NW            ")
                        .replace("evard SE   ", "Water Tower"),
                null);
    }

    @Test
    void aWirelessIntegrationDeviceMayUseCapitalsAndLeaveCallbkOut() throws IOException {
        assertFinds(
                Rules.of("arizona"),
                ARIZONA.toUpperCase(Locale.ROOT).replace("CALLBK=(520)555-0136", " ".repeat(20)),
                null);
    }

    @Test
    void everyListedPsapPassesWhateverItsFirstFourLetters() throws IOException {
        Collection<String> names = NameTables.builtIn("arizona").entries("psapNames");
        Rules rules = Rules.of("arizona");

        assertThat(names).hasSize(86).contains("Yuma PD", "YUPD-Yuma PD", "YUPD--Yuma PD", "Williams PD", "Willcox PD");
        for (String name : names) {
            assertFinds(rules, ARIZONA.replace("Marana PD", name), null);
        }
    }

    @Test
    void wirelessRulesDoNotFireOnAWirelineRecord() throws IOException {
        Rules all = Rules.of("nena", "arizona", "california");

        assertFinds(all, Screens.OREGON.replace("WPH2", "RESD"), null);
        assertFinds(all, NenaFiles.record("I", 1).at(226, "00100").text(), null);
    }

    @Test
    void usersAddReplaceAndIgnore() throws IOException {
        Rules rules = custom(
                "pack: arizona\nadd: {psapNames: [Sample Mesa PD, Marana Airport PD]}\nreplace: {states: [NM]}\nignore: [arizona-company-id]");
        String call = ARIZONA.replace("AZ ", "NM ").replace("TEL=SMPL", "TEL=    ");

        assertFinds(rules, call.replace("Marana PD", "Sample Mesa PD"), null);
        assertFinds(rules, call.replace("Marana PD", "Marana Airport PD"), "warning arizona-psap-prefix agencies.psap");
        assertFinds(rules, ARIZONA, "error arizona-state address.state");
    }

    @Test
    void aFaultyTableFileOrPackNameIsRefused() {
        assertThatThrownBy(() -> custom("pack: arizona\nadd:\n  psapName: [X]"))
                .hasMessageEndingWith("line 3: unknown key 'psapName'; the nearest known key is 'psapNames'");
        assertThatThrownBy(() -> Rules.of("texas"))
                .hasMessage("unknown rule pack 'texas'; the built-in ones are arizona, california, nena");
    }

    @Test
    void aRecordFromJsonIsCheckedWithoutItsColumnsAndNeverTwice() {
        Rules rules = Rules.of("arizona");
        AliMessage checked = rules.check(AliJson.read(
                AliJson.write(Layouts.named("centurylink-30w").decode(bytes(ARIZONA.replace("-2-", "-B-"))))));

        assertThat(Values.findings(checked.findings())).containsExactly("arizona-sector address.community");
        assertThat(rules.check(checked)).isEqualTo(checked);
    }

    private Rules custom(String yaml) throws IOException {
        Files.writeString(folder.resolve("ours.yaml"), yaml);
        return Rules.resolve(List.of("ours.yaml"), folder);
    }

    private static String replaced(String screen, String from, String to) {
        assertThat(screen).contains(from);
        return screen.replace(from, to);
    }

    /** Compares the findings of the packs, and any error of the reader. */
    private static void assertFinds(Rules rules, String input, String expected) throws IOException {
        AliMessage message = rules.checking(
                        Inputs.open(new ByteArrayInputStream(bytes(input)), SpillDecoder::anyBuiltIn, CheckByte.DETECT))
                .next();

        assertThat(message).isInstanceOf(AliRecord.class);
        assertThat(message.findings().stream()
                        .filter(finding -> finding.severity() == Severity.ERROR
                                || Rules.names().contains(finding.code().split("-")[0]))
                        .map(finding -> finding.severity().key() + " " + finding.code() + " " + finding.field()))
                .containsExactlyElementsOf(Stream.ofNullable(expected).toList());
    }
}
