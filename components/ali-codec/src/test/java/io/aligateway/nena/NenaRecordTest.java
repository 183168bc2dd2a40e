package io.aligateway.nena;

import static io.aligateway.fixture.NenaFiles.filled;
import static io.aligateway.fixture.NenaFiles.lines;
import static io.aligateway.fixture.Screens.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Finding;
import io.aligateway.screen.Layouts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Single records against Exhibit 1. */
class NenaRecordTest {

    @Test
    void everyFieldOfExhibit1IsRead() throws IOException {
        AliRecord record = (AliRecord) read(NenaFiles.FULL);

        assertThat(Values.of(record)).containsExactlyInAnyOrderEntriesOf(Values.parse("""
                layout = nena-2.1
                function = C
                number = 4805550123
                address.houseNumber = 1234567890
                address.houseNumberSuffix = REAR
                address.prefixDirectional = NW
                address.street = %s
                address.streetSuffix = BLVD
                address.postDirectional = SE
                address.community = %s
                address.state = AZ
                address.location = %s
                customerName = %s
                classCode = I
                classOfService = WPH1
                service = wireless
                wireless.phase = 1
                typeOfService = 3
                exchange = EXCH
                esn = 10519
                pilotNumber = 6025550199
                orderNumber = ORDER-0001
                extractDate = 2026-11-03
                countyId = 0013
                companyId = SMPL1
                sourceId = S
                address.zip = 85201
                zipPlus4 = 4321
                generalUse = GENERAL-USE
                customerCode = C42
                comments = %s
                geo.longitude = -111.8315
                geo.latitude = 33.41518
                geo.elevation = 378.5
                geo.source = cell-site
                wireless.cellSite = A00417
                wireless.sector = 2
                tarCode = TAR-99
                reserved = %s
                altNumber = 6235550177
                expandedExtractDate = 2026-11-04
                nenaReserved = %s
                companyId2 = OTHER
                reserved2 = %s
                """.formatted(
                        filled("STREET", 60),
                        filled("COMMUNITY", 32),
                        filled("LOCATION", 60),
                        filled("NAME", 32),
                        filled("COMMENTS", 30),
                        filled("RESERVED", 21),
                        filled("NENA", 81),
                        filled("PROVIDER", 31))));
        assertThat(record.findings()).isEmpty();
    }

    @Test
    void writingGivesTheExactBytes() throws IOException {
        String header = new Positions(NenaFiles.HEADER)
                .at(68, "0013")
                .at(72, "AZ")
                .at(74, filled("USE", 20))
                .at(94, "2.1")
                .at(97, "V")
                .text();
        String file = lines(
                header,
                NenaFiles.FULL,
                NenaFiles.record("D", 7).at(360, "INDENTED").text(),
                NenaFiles.trailer(2));
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        List<Finding> findings = new ArrayList<>();
        NenaWriter writer = new NenaWriter(written);

        List<AliMessage> messages = new NenaReader(new ByteArrayInputStream(bytes(file))).readAll();
        for (AliMessage message : messages) {
            writer.write(message, findings::add);
        }

        assertThat(written.toString(ISO_8859_1)).isEqualTo(file);
        assertThat(findings).isEmpty();
        assertThat(messages.get(0))
                .isEqualTo(new FileHeader(
                        "2026-11-03",
                        "SAMPLE TELEPHONE",
                        42,
                        "0013",
                        "AZ",
                        filled("USE", 20),
                        "2.1",
                        "V",
                        "2026-11-03",
                        List.of()));
        assertThat(messages.get(3))
                .isEqualTo(new FileTrailer("2026-11-03", "SAMPLE TELEPHONE", 2, "2026-11-03", List.of()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"       1220261103", "12       20261103", "000012   20261103", "00001220261103   "})
    void aTrailersCountIsReadInEverySendersForm(String columns) throws IOException {
        assertThat(read(new Positions(NenaFiles.trailer(0))
                        .at(1, "\"UTL\"")
                        .at(62, columns)
                        .text()))
                .isEqualTo(new FileTrailer("2026-11-03", "SAMPLE TELEPHONE", 12, "2026-11-03", List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "1,RESD,wireline",
        "0,BUSX,wireline",
        "6,PAY$,wireline",
        "8,MOBL,wireless",
        "G,WRLS,wireless",
        "H,WPH2,wireless",
        "V,VOIP,voip",
        "B,,unknown"
    })
    void theClassCodeGivesItsWord(String code, String word, String service) throws IOException {
        AliRecord record =
                (AliRecord) read(NenaFiles.record("I", 1).at(220, code).text());

        assertThat(Arrays.asList(record.get(Field.CLASS_CODE), record.classOfService(), record.service()))
                .containsExactly(code, word, service);
    }

    @ParameterizedTest
    @CsvSource({"1,X,bad-function-code function", "1,' ',bad-function-code function", "6,O,malformed-number number"})
    void aRecordThatCannotBeAppliedHasAnError(int position, String text, String finding) throws IOException {
        AliMessage record = read(NenaFiles.record("I", 1).at(position, text).text());

        assertThat(record.hasErrors()).isTrue();
        assertThat(Values.findings(record.findings())).contains(finding);
    }

    @Test
    void twoDigitYearsReachBackTo1970() throws IOException {
        assertThat(((AliRecord) read(NenaFiles.record("I", 1).at(251, "070498").text())).get(Field.EXTRACT_DATE))
                .isEqualTo("1998-07-04");
    }

    @Test
    void aCallBecomesAnInsertWithItsClassAsACode() throws IOException {
        ByteArrayOutputStream written = new ByteArrayOutputStream();

        new NenaWriter(written).write(Layouts.named("oregon").decode(bytes(Screens.OREGON.replace("WPH2", "WPH1"))));

        String record = written.toString(ISO_8859_1);
        assertThat(List.of(record.substring(0, 11), record.substring(219, 220), record.substring(319, 337)))
                .containsExactly("I5415550172", "I", "-121.3153+44.05817");
    }

    private static AliMessage read(String record) throws IOException {
        return new NenaReader(new ByteArrayInputStream(bytes(record))).next();
    }
}
