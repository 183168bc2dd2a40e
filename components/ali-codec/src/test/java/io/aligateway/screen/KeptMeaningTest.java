package io.aligateway.screen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.NotFound;
import io.aligateway.nena.NenaReader;
import io.aligateway.output.OutputFormats;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is written may say less than its source, and never something else. */
class KeptMeaningTest {

    private final List<Finding> findings = new ArrayList<>();

    @Test
    void wordsAreShortenedBeforeAnythingIsCut() throws IOException {
        AliRecord home = record(NenaFiles.record("I", 1).at(128, "BLDG D FLOOR 3 APT 318"));

        assertThat(Layouts.names())
                .allSatisfy(layout ->
                        assertThat(through(layout, home).address().location()).isEqualTo("BLDG D FL 3 APT 318"));
        assertThat(Values.findings(findings)).contains("value-shortened address.location");
    }

    @Test
    void aLongLocationKeepsItsUnitAndWhatIsCutGoesIntoTheCommentsIfTheyHaveRoom() throws IOException {
        AliRecord home = record(NenaFiles.record("I", 1)
                .at(128, "EAST TOWER REAR APARTMENT 318 B")
                .at(290, "DOG IN YARD"));

        assertThat(Layouts.names())
                .allSatisfy(layout ->
                        assertThat(through(layout, home).address().location()).isEqualTo("EAST... APT 318 B"));
        assertThat(through("centurylink-30w", home).get(Field.COMMENTS)).isEqualTo("DOG IN YARD");
        assertThat(through(
                                "california-04",
                                home.toBuilder().set(Field.COMMENTS, "DOG").build())
                        .get(Field.COMMENTS))
                .isEqualTo("DOG / TOWER REAR");
    }

    @Test
    void onlyAStreetsTypeIsShortenedAndNoWordOfItsName() {
        AliRecord.Builder call = Decoding.edited("oregon").toBuilder();

        assertThat(through(
                                "centurylink-30w",
                                call.set(Field.STREET, "OLD COURT HOUSE AND MILL STREAM BOULEVARD NW")
                                        .build())
                        .address()
                        .street())
                .isEqualTo("OLD COURT HOUSE AND MILL STREAM BLVD NW");
        assertThat(through(
                                "centurylink-30w",
                                call.set(Field.STREET, "OLD COURT HOUSE AND MILL STREAM MEADOWS WAY")
                                        .build())
                        .address()
                        .street())
                .isEqualTo("OLD COURT HOUSE AND MILL STREAM MEADOWS...");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "UPSTAIRS DOOR NOT APT 1 USE STAIRS|UPSTAIRS DOOR...",
                "TOOL SHED NEXT TO APT 214|TOOL SHED...",
                "SILVER PINES ESTATES APT214|SILVER... APT214",
                "MEDICAL CENTER EAST 12TH FLOOR|MEDICAL... 12TH FL",
                "RM 101 102 103 104 105 106|RM 101 102 103 104..."
            })
    void aLocationKeepsItsOwnUnitAndNoLandmarks(String location, String shown) {
        assertThat(through(
                                "oregon",
                                AliRecord.builder(Kind.ALI)
                                        .set(Field.LOCATION, location)
                                        .build())
                        .address()
                        .location())
                .isEqualTo(shown);
    }

    @Test
    void aCallersOwnStreetKeepsItsDirection() {
        assertThat(through("oregon", Decoding.edited("centurylink-30w", "WPH2", "WDL2"))
                        .address()
                        .street())
                .endsWith("Boulevard SE");
    }

    @Property(tries = 300, seed = "20261103")
    void aUnitIsShownWholeOrNotAtAll(
            @ForAll @IntRange(max = 40) int lead,
            @ForAll @IntRange(min = 1, max = 99_999) int unit,
            @ForAll @IntRange(max = 3) int layout) {
        String text = "GREEN GATE BY THE OLD MILL ON THE FAR SIDE".substring(0, lead) + " UNIT " + unit;
        AliRecord source = AliRecord.builder(Kind.ALI)
                .set(Field.LOCATION, text)
                .set(Field.CUSTOMER_NAME, text)
                .set(Field.COMMUNITY, text)
                .build();

        AliRecord read = through(Layouts.names().get(layout), source);

        assertThat(List.of(
                        read.address().location(),
                        read.customerName(),
                        read.address().community()))
                .allMatch(shown ->
                        shown.endsWith("UNIT " + unit) || (shown.endsWith("...") && !shown.matches(".*(\\d|UNI).*")));
    }

    @Test
    void aLocationThatMakesWayForTheCallbackAndAHouseNumberThatDoesNotFitGoIntoTheComments() {
        AliRecord call = Decoding.edited("centurylink-30w", "Water tower", "           ").toBuilder()
                .set(Field.HOUSE_NUMBER, "N12W34567")
                .build();

        assertThat(through(
                                "centurylink-30w",
                                call.toBuilder().set(Field.LOCATION, "APT 7").build())
                        .get(Field.COMMENTS))
                .isEqualTo("APT 7");
        assertThat(through("california-04", call).get(Field.COMMENTS)).isEqualTo("HOUSE N12W34567 A");
    }

    @Test
    void aShellRecordsCellCodeAndSectorGoWhereEachLayoutHasThem() throws IOException {
        AliRecord shell = record(NenaFiles.record("I", 1)
                .at(92, "SW")
                .at(94, "00417-2-003, Fountain Hills")
                .at(220, "H")
                .at(343, "00417 2"));

        assertThat(new String(Layouts.named("centurylink-30w").encode(shell), ISO_8859_1))
                .contains("JUNIPER AVE SW ", "AZ 00417-2-003, Fountain Hills \r", "WPH1");
        for (String layout : List.of("oregon", "california-04")) {
            assertThat(Values.of(through(layout, shell)))
                    .containsEntry("address.community", "Fountain Hills")
                    .containsEntry("address.street", "JUNIPER AVE")
                    .containsEntry("address.location", "SW SECTOR");
        }
        assertThat(written("pidf-lo", shell)).contains("<ca:A3>Fountain Hills<").doesNotContain("POD", "00417");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "COUNTY RD W|<ca:RD>COUNTY RD W</ca:RD><ca:HNO>",
                "WEST AVENUE N|<ca:RD>WEST AVENUE N</ca:RD><ca:HNO>",
                "STATE HIGHWAY E|<ca:RD>STATE HIGHWAY E</ca:RD><ca:HNO>",
                "STATE ST E|<ca:RD>STATE</ca:RD><ca:STS>Street</ca:STS><ca:POD>East</ca:POD>"
            })
    void aRoadsLetterIsNoDirection(String street, String elements) throws IOException {
        assertThat(written(
                        "pidf-lo",
                        Decoding.edited("oregon", "WPH2", "RESD").toBuilder()
                                .set(Field.STREET, street)
                                .build()))
                .contains(elements);
    }

    @Test
    void pidfLoHasNoFlaggedPositionAndCallsNoCallersAddressACell() throws IOException {
        assertThat(written("pidf-lo", Decoding.edited("oregon", "-121.3", "+121.3")))
                .contains("BEND", "Cell")
                .doesNotContain("121.3");
        assertThat(written("pidf-lo", Decoding.edited("oregon", "WPH2", "WDL2")))
                .contains("BEND", "121.3")
                .doesNotContain("Cell");
    }

    @Test
    void theAgenciesComeBeforeANoteInOneText() {
        assertThat(through("california-04-elt", Decoding.edited("centurylink-30w", "PD\r", "PD\rWIRELESS\r\n"))
                        .agencies()
                        .note())
                .isEqualTo("Verify Police / Verify Fire / Verify Meds / WIRELESS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oregon", "california-04", "centurylink-30w"})
    void oneAgencyTextIsShownAndNamesNoAgency(String layout) {
        AliRecord call = Decoding.edited("california-04-elt");

        assertThat(through(layout, call).agencies()).isEqualTo(call.agencies());
    }

    @Test
    void aCallersPositionDoesNotBecomeATowersInARecord() throws IOException {
        assertThat(written("nena-2.1", Decoding.edited("oregon")).substring(319, 342))
                .isBlank();
        assertThat(Values.findings(findings)).contains("value-has-no-place geo.latitude");
    }

    @ParameterizedTest
    @CsvSource({"oregon,406-555-0190", "california-04,(406) 555-0190", "centurylink-30w,(406) 555-0190"})
    void aMissHasItsNumberInTheLayoutsOwnForm(String layout, String number) {
        for (String text : Arrays.asList(null, "406.555.0190 NO RECORD FOUND")) {
            assertThat(new String(
                            Layouts.named(layout).encode(new NotFound("9", "03", "4065550190", text)), ISO_8859_1))
                    .isEqualTo("\u0002903\r" + number + " NO RECORD FOUND\u0003");
        }
    }

    private static AliRecord record(Positions record) throws IOException {
        return (AliRecord) new NenaReader(new ByteArrayInputStream(Screens.bytes(record.text()))).next();
    }

    private String written(String format, AliRecord record) throws IOException {
        return new String(OutputFormats.resolve(format, Path.of("")).write(record, findings::add), UTF_8);
    }

    private AliRecord through(String layout, AliRecord record) {
        return Layouts.named(layout).decode(Layouts.named(layout).encode(record, findings::add));
    }
}
