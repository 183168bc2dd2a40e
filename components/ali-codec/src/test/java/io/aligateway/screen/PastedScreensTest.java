package io.aligateway.screen;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.link.CheckByte;
import io.aligateway.model.Agencies;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Screens as people paste them, and rows whose place only their order tells. */
class PastedScreensTest {

    private static final String ROWS = """
            name: rows
            header: false
            lines:
              - {width: 16, end: none, items: [{label: "TN", at: 1}, {field: number, at: 4-15, format: "###-###-####"}]}
              - {width: 12, end: none, optional: true, items: [{field: agencies.police, at: 1-12}]}
              - {width: 12, end: none, optional: true, items: [{field: agencies.fire, at: 1-12}]}
              - {end: none, optional: true, items: [{field: agencies.ems, at: 1-}]}
            """;
    private static final String ROW = "TN 406-555-%04d CITY POLICE CITY FIRE   COUNTY MEDICS\n";

    @TempDir
    private Path folder;

    @Test
    void optionalRowsAreFilledFromTheTop() throws IOException {
        for (String rows : List.of(ROWS, ROWS.replace("{end: none, optional: true,", "{end: none,"))) {
            assertThat(((AliRecord) read(rows, ROW.formatted(1)).get(0)).agencies())
                    .isEqualTo(new Agencies(null, "CITY POLICE", "CITY FIRE", "COUNTY MEDICS", null));
        }
        assertThat(((AliRecord) read(ROWS, "TN 406-555-0001 CITY POLICE").get(0)).agencies())
                .isEqualTo(new Agencies(null, "CITY POLICE", null, null, null));
    }

    @Test
    void screensAreToldApartByTheirLayoutHoweverManyThereAre() throws IOException {
        String text = IntStream.range(0, 400).mapToObj(ROW::formatted).collect(Collectors.joining());

        assertThat(read(ROWS, text))
                .map(message -> ((AliRecord) message).number())
                .isEqualTo(IntStream.range(0, 400)
                        .mapToObj("406555%04d"::formatted)
                        .toList());
    }

    @Test
    void aTitleOrABadScreenIsRejectedAlone() throws IOException {
        String text = "Calls of the night\n\n" + ROW.formatted(1) + "\n"
                + ROW.formatted(2).replace("TN", "T") + ROW.formatted(3);

        assertThat(Values.kinds(read(ROWS, text))).containsExactly("layout-mismatch", "ali", "layout-mismatch", "ali");
    }

    @Test
    void aScreenWithNoTimeAndAMissAreMessagesOfTheirOwn() {
        String screen = Screens.CENTURYLINK.substring("\u0002208\r".length()).replace(Screens.ETX, "\r");

        assertThat(Values.kinds(Decoding.file(
                        "centurylink-30w",
                        Screens.bytes(screen + screen.replace("21:42", "     ") + "(520) 555-0461 NO RECORD FOUND\r"))))
                .containsExactly("ali", "ali", "not-found");
    }

    @Test
    void aRuleBetweenScreensIsNoAgencyAndAnyOtherLineThereIsDoubted() {
        String screen = Screens.CENTURYLINK.substring(1).replace(Screens.ETX, "\r");

        List<AliMessage> messages =
                Decoding.file("centurylink-30w", Screens.bytes(screen + "-----\r" + screen + "Third call\r" + screen));

        assertThat(Values.kinds(messages)).containsExactly("ali", "layout-mismatch", "ali", "ali");
        assertThat(messages.get(0)).isEqualTo(Decoding.edited("centurylink-30w"));
        assertThat(Values.findings(messages.get(2).findings())).containsExactly("doubtful-line agencies.note");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oregon", "california-04"})
    void aTitleAfterAScreenThatEndsAtALabelIsRejectedAlone(String layout) {
        String titled = "Call\r" + Screens.BY_LAYOUT.get(layout).substring(1).replace(Screens.ETX, "\r");

        assertThat(Values.kinds(Decoding.file(layout, Screens.bytes(titled + titled))))
                .containsExactly("layout-mismatch", "ali", "layout-mismatch", "ali");
    }

    @Test
    void californiaIsReadAsTheSixteenRowsOfItsTable() {
        String rows = Saved.withoutTrailingSpaces(Screens.CALIFORNIA
                        .replace("ORCHARD VALLEY ", "ORCHARD VALLEY \r")
                        .replace("FRESNO            CX", "\rFRESNO            CX")
                        .replace("0111      \r", "0111      \r\r")
                        .replace("\r\n", "\r\r"))
                .replaceAll("[\u0002\u0003]", "")
                .replace('\r', '\n');

        assertThat(rows.lines().skip(1)).hasSize(16);
        assertThat(Decoding.file("california-04", Screens.bytes(rows + rows)))
                .containsExactly(Decoding.edited("california-04"), Decoding.edited("california-04"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u0085", "\u00C2\u0085"})
    void aMainframesLineEndIsOne(String end) {
        assertThat(Decoding.file("oregon", Screens.bytes(Saved.withLineEnds(Screens.OREGON, end))))
                .containsExactly(Decoding.edited("oregon"));
    }

    @Test
    void aLetterThatIsCutAtAFieldsEndLeavesTheOthersAlone() {
        AliRecord call =
                Decoding.edited("centurylink-30w", "0111    \r", "0111   \u00C3\r", "Saguaro", "Ca\u00C3\u00B1on ");

        assertThat(List.of(call.customerName(), call.address().street()))
                .containsExactly("Sample WRLS 888-555-0111", "Cañon  Foothills Boulevard SE");
        assertThat(Values.findings(call.findings())).containsExactly("letter-cut customerName");
    }

    @Test
    void aLetterThatWrapsBetweenItsBytesHasAFinding() {
        assertThat(Values.findings(Decoding.edited("centurylink-30w", "Boul\revard", "Bou\u00C3\r\u00B1vard")
                        .findings()))
                .containsExactly("letter-cut address.street");
    }

    private List<AliMessage> read(String layout, String text) throws IOException {
        SpillDecoder decoder = SpillDecoder.of(Layouts.load(Files.writeString(folder.resolve("rows.yaml"), layout)));
        return new SpillReader(new ByteArrayInputStream(Screens.bytes(text)), decoder, CheckByte.DETECT).readAll();
    }
}
