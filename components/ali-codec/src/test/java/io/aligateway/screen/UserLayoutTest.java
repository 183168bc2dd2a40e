package io.aligateway.screen;

import static io.aligateway.fixture.Screens.ETX;
import static io.aligateway.fixture.Screens.STX;
import static io.aligateway.fixture.Screens.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Geo;
import io.aligateway.model.Kind;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaReader;
import io.aligateway.nena.NenaWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserLayoutTest {

    private static final String ROWS = "03 406-555-0142 WPH2 2026-11-03 2142    "
            + "   418 MILL CREEK                  RD   " + "SAMPLE FALLS         ZONE 7B    ESN 0412";
    private static final Layout FORTY = Layouts.load(Path.of("../../config/layouts/forty-columns.yaml"));

    @TempDir
    private Path folder;

    @Test
    void aScreenOnOneLineGivesItsFieldsByColumnAndByLabel() {
        AliRecord call = FORTY.decode(bytes(STX + ROWS + "X=-111.3 Y=47.50528 Z=155+/-4.7" + ETX));

        assertThat(Values.of(call)).containsAllEntriesOf(Values.parse("""
                position = 03
                callbackNumber = 4065550142
                date = 2026-11-03
                time = 21:42
                address.street = MILL CREEK RD
                esn = 412
                geo.longitude = -111.3
                geo.latitude = 47.50528
                geo.elevation = 155
                geo.source = caller
                extra.zone = 7B
                extra.elevationUncertainty = 4.7
                """));
        assertThat(FORTY.decode(FORTY.encode(call))).isEqualTo(call);
    }

    @ParameterizedTest
    @CsvSource({"'',,", "X=-111.3 Y=47.5,47.5,", "X=-111.3 Y=47.5 Z=9,47.5,9"})
    void anOptionalLineOrLabelMayBeMissing(String lastLine, BigDecimal latitude, BigDecimal elevation) {
        AliRecord call = FORTY.decode(bytes(STX + ROWS + lastLine + ETX));

        assertThat(call.geo()).extracting(Geo::latitude, Geo::elevation).containsExactly(latitude, elevation);
        assertThat(FORTY.decode(FORTY.encode(call))).isEqualTo(call);
    }

    @Test
    void theSameScreenWithLineEndsReadsTheSameButOneWithALostByteDoesNot() {
        assertThat(FORTY.decode(bytes(STX + ROWS.replaceAll("(.{40})", "$1\r\n") + ETX)))
                .isEqualTo(FORTY.decode(bytes(STX + ROWS + ETX)));
        assertThatThrownBy(() -> FORTY.decode(bytes(STX + ROWS.replace("MILL", "MIL") + ETX)))
                .hasMessageContaining("line 2 does not fit forty-columns");
    }

    @Test
    void aStreetThatIsJoinedByASpaceWrapsBetweenWords() {
        AliRecord call = AliRecord.builder(Kind.ALI)
                .set(Field.STREET, "WHISPERING PINES RESERVOIR LOOP")
                .build();

        assertThat(FORTY.decode(FORTY.encode(call)).address().street()).isEqualTo("WHISPERING PINES RESERVOIR LOOP");
    }

    @ParameterizedTest
    @CsvSource({"DD.MM.YYYY,03.11.2026,2026-11-03", "YYMMDD,261103,2026-11-03", "MM-DD,' 1-03',--01-03"})
    void datesFollowTheirPattern(String format, String text, String date) throws IOException {
        Layout layout =
                load("name: x\nlines:\n  - items: [{field: date, at: 1-10, format: " + format + "}, {skip: 11-}]");

        assertThat(layout.decode(bytes(STX + "201\r%-10sanything".formatted(text) + ETX))
                        .get(Field.DATE))
                .isEqualTo(date);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{field: comments, at: 10-12}|column 10 overlaps the item before, which ends at column 10",
                "{field: comments, at: 11-33}|column 33 lies past the last one, 32",
                "{field: adress.street, at: 11-20}|unknown field 'adress.street'; the nearest known field is 'address.street'",
                "{field: street, at: 11-20}|unknown field 'street'; the nearest known field is 'address.street'",
                "{field: number, at: 11-20}|'number' stands twice",
                "{field: comments, at: 11-20, join: space}|'join' continues a field, but 'comments' has no earlier part",
                "{field: comments, at: 20-11}|'20-11' is no range of columns",
                "{field: comments, colums: 11-20}|unknown key 'colums'",
                "{field: date, at: 11-20}|this field needs a 'format' such as MM/DD",
                "{field: date, at: 11-14, format: MM/DD}|the format needs 5 columns, but the field has 4",
                "{field: geo.latitude, at: 11-20, format: DDMM}|'DDMM' is no format for this number",
                "{label: ESN}|'at' is missing"
            })
    void aFaultyItemIsRefusedWithItsLine(String item, String complaint) {
        assertThatThrownBy(() ->
                        load("name: x\nlines:\n  - width: 32\n    items:\n      - {field: number, at: 1-10}\n      - "
                                + item))
                .hasMessageStartingWith(folder.resolve("layout.yaml") + ", line 6: " + complaint);
    }

    @Test
    void aLayoutPastALimitIsRefused() {
        assertThatThrownBy(() -> load("#".repeat(256 * 1024 + 1)))
                .hasMessageEndingWith("larger than the limit of 256 KiB");
        assertThatThrownBy(() -> load("name: x\nlines:\n" + "  - width: 1\n".repeat(65)))
                .hasMessageContaining("from 1 to 64 lines");
        assertThatThrownBy(() -> load("name: x\nlines:\n" + "  - optional: true\n".repeat(7)))
                .hasMessageContaining("at most 6 lines may be optional");
        assertThatThrownBy(() -> load("name: x\nlines:\n" + "  - width: 4096\n".repeat(2)))
                .hasMessageContaining("larger than the limit of 8192 bytes");
    }

    @Test
    void aCarriersOwnFileLayoutReadsWritesAndRejectsInTheSameWay() throws IOException {
        FileLayout layout = FileLayout.load(Files.writeString(folder.resolve("short.yaml"), """
                name: short
                length: 30
                record:
                  - {field: function, at: 1}
                  - {field: number, at: 2-13, format: "###-###-####"}
                  - {field: address.street, at: 15-26}
                  - {field: extra.route, at: 27-30}
                trailer:
                  startsWith: END
                  items: [{skip: 1-3}, {field: recordCount, at: 4-9, format: "000000"}]
                """));
        String record = "I406-555-0142 MILL CREEK  R007";
        String trailer = "%-30s".formatted("END000002");
        ByteArrayOutputStream written = new ByteArrayOutputStream();

        List<AliMessage> messages = new NenaReader(
                        new ByteArrayInputStream(bytes(NenaFiles.lines(record, "X" + record, trailer))), layout)
                .readAll();
        new NenaWriter(written, layout).write(messages.get(0));

        assertThat(Values.kinds(messages)).containsExactly("nena", "bad-record-length", "trailer");
        assertThat(Values.of((AliRecord) messages.get(0)))
                .containsEntry("number", "4065550142")
                .containsEntry("extra.route", "R007");
        assertThat(written.toString(ISO_8859_1)).isEqualTo(NenaFiles.lines(record));
    }

    private Layout load(String yaml) throws IOException {
        return Layouts.load(Files.writeString(folder.resolve("layout.yaml"), yaml));
    }
}
