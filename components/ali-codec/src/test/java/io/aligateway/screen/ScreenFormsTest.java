package io.aligateway.screen;

import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.screen.Decoding.edited;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.json.AliJson;
import io.aligateway.model.Agencies;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Screens as serial servers and editors leave them give the clean screen's result. */
class ScreenFormsTest {

    private static final Map<String, UnaryOperator<String>> FORMS = new LinkedHashMap<>();

    static {
        FORMS.put("CR", screen -> Saved.withLineEnds(screen, "\r"));
        FORMS.put("LF", screen -> Saved.withLineEnds(screen, "\n"));
        FORMS.put("CR LF", screen -> Saved.withLineEnds(screen, "\r\n"));
        FORMS.put("CR NUL", screen -> screen.replaceAll("\r(?!\n)", "\r\0"));
        FORMS.put("every CR made LF", screen -> screen.replace("\r", "\n"));
        FORMS.put("every CR made CR LF", screen -> screen.replace("\r", "\r\n"));
        FORMS.put("every CR made CR NUL", screen -> screen.replace("\r", "\r\0"));
        FORMS.put("every LF made CR LF", screen -> screen.replace("\n", "\r\n"));
        FORMS.put("a mix", ScreenFormsTest::mixed);
        FORMS.put("no trailing spaces", Saved::withoutTrailingSpaces);
        FORMS.put("LF and no trailing spaces", screen -> Saved.withLineEnds(Saved.withoutTrailingSpaces(screen), "\n"));
        FORMS.put("more trailing spaces", screen -> screen.replaceAll("\r\n|\r", "  $0"));
        FORMS.put("even parity", screen -> Saved.withParity(screen, "even"));
        FORMS.put("odd parity", screen -> Saved.withParity(screen, "odd"));
        FORMS.put("mark parity", screen -> Saved.withParity(screen, "mark"));
        FORMS.put("check byte", Screens::checked);
        FORMS.put("check byte and parity", screen -> Saved.withParity(Screens.checked(screen), "even"));
        FORMS.put(
                "check byte, then saved with CR LF",
                screen -> Saved.withLineEnds(screen, "\r\n")
                        + Screens.checked(screen).substring(screen.length()));
        FORMS.put("a line end after each frame", screen -> screen + "\r\n");
        FORMS.put("pasted", screen -> pasted(screen, "\n"));
        FORMS.put("pasted into Notepad", screen -> pasted(Saved.withoutTrailingSpaces(screen), "\r\n") + "\r\n");
        FORMS.put(
                "labels in lower case",
                screen -> Pattern.compile(
                                "\\b(LAT|LON|METERS|PERCENT|ELV|SPD|DIR|ESN=|TEL=|PSAP=|P#|CLASS:|POLICE:|FIRE:|EMS:|CALLBK)")
                        .matcher(screen)
                        .replaceAll(label -> label.group().toLowerCase(Locale.ROOT)));
    }

    static Stream<Arguments> everyLayoutInEveryForm() {
        return Layouts.names().stream()
                .flatMap(layout -> FORMS.keySet().stream().map(form -> arguments(layout, form)));
    }

    static List<String> layouts() {
        return Layouts.names();
    }

    @ParameterizedTest
    @MethodSource("everyLayoutInEveryForm")
    void anOrdinaryFormGivesTheCleanResult(String layout, String form) {
        String screen = FORMS.get(form).apply(Screens.BY_LAYOUT.get(layout));

        assertThat(json(Decoding.file(layout, bytes(screen + screen))))
                .isEqualTo(json(List.of(edited(layout), edited(layout))));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aPastedScreenNeedsNoHeaderLine(String layout) {
        String screen = pasted(Screens.BY_LAYOUT.get(layout).substring(5), "\n");
        AliRecord expected = edited(layout).toBuilder()
                .set(Field.RESPONSE_TYPE, null)
                .set(Field.POSITION, null)
                .build();

        assertThat(json(Decoding.file(layout, bytes("\n" + screen + "\n\n" + screen + "\u001A"))))
                .isEqualTo(json(List.of(expected, expected)));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aPositionMayHaveThreeDigits(String layout) {
        String screen = Screens.BY_LAYOUT.get(layout);

        AliRecord call = Layouts.named(layout).decode(bytes(screen.substring(0, 2) + "130" + screen.substring(4)));

        assertThat(call)
                .isEqualTo(edited(layout).toBuilder().set(Field.POSITION, "130").build());
    }

    static Stream<Arguments> encodings() {
        String screen = Screens.CENTURYLINK.replace("4410 A ", "4410 ½ ").replace("Sample WRLS", "Peña Móvil ");
        String byBytes = screen.replace("½ ", "½").replace("0111    ", "0111  ");
        return Stream.of(
                arguments("Windows-1252", screen.getBytes(ISO_8859_1)),
                arguments("UTF-8 by characters", screen.getBytes(UTF_8)),
                arguments("UTF-8 by bytes", byBytes.getBytes(UTF_8)),
                arguments("UTF-8 with a mark", ("\uFEFF" + screen).getBytes(UTF_8)),
                arguments("UTF-16", ("\uFEFF" + screen).getBytes(UTF_16LE)),
                arguments("UTF-16 big-endian with no mark", screen.getBytes(UTF_16BE)),
                arguments("gzip", Saved.gzip(screen.getBytes(ISO_8859_1))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("encodings")
    void aLetterOutsideAsciiShiftsNothing(String encoding, byte[] file) {
        AliRecord expected = edited("centurylink-30w").toBuilder()
                .set(Field.HOUSE_NUMBER_SUFFIX, "½")
                .set(Field.CUSTOMER_NAME, "Peña Móvil  888-555-0111")
                .build();

        assertThat(json(Decoding.file("centurylink-30w", file))).isEqualTo(json(List.of(expected)));
    }

    @Test
    void hex85IsAnEllipsisAndNoLineEnd() {
        assertThat(edited("oregon", "SAMPLE CELL", "SAMPLE\u0085CELL").customerName())
                .isEqualTo("SAMPLE…CELL 888-555-0111");
    }

    @Test
    void anAccentBeforeACurlyApostropheIsNotTakenForUtf8() {
        assertThat(edited("oregon", "SAMPLE CELL", "CAFÉ\u0092S CELL").customerName())
                .isEqualTo("CAFÉ’S CELL 888-555-0111");
    }

    @Test
    void aSenderMayPadEveryLineToTheDisplaysWidth() {
        String padded = Screens.CENTURYLINK
                .substring(5)
                .replace(Screens.ETX, "")
                .lines()
                .map("%-32s\r"::formatted)
                .collect(Collectors.joining("", Screens.CENTURYLINK.substring(0, 5), Screens.ETX));

        assertThat(Layouts.named("centurylink-30w").decode(bytes(padded))).isEqualTo(edited("centurylink-30w"));
    }

    @Test
    void uncertaintyMayHaveDecimals() {
        assertThat(edited("centurylink-30w", "     26", "  26.75").geo().uncertaintyMeters())
                .isEqualByComparingTo("26.75");
        assertThat(edited("oregon", "METERS:48  ", "METERS:48.5").geo().uncertaintyMeters())
                .isEqualByComparingTo("48.5");
        assertThat(edited("california-04", "METERS 37  ", "METERS 37.2").geo().uncertaintyMeters())
                .isEqualByComparingTo("37.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4410-4418 ", " 4410-4418"})
    void aHouseNumberMayBeARangeJustifiedEitherWay(String columns) {
        assertThat(edited("centurylink-30w", "      4410", columns).address().houseNumber())
                .isEqualTo("4410-4418");
    }

    @Test
    void aLatitudeMayHaveTwoWholeDigits() {
        assertThat(edited("centurylink-30w", "+032.436740", "+32.436740 ")).isEqualTo(edited("centurylink-30w"));
    }

    @Test
    void californiaReadsItsPositionByTheLabels() {
        AliRecord call = edited(
                "california-04",
                "LAT +036.781205 LON",
                "LAT +036.7812053 LON",
                "METERS 37          PERCENT 90  ",
                "METERS37      COF 90           ");

        assertThat(call)
                .isEqualTo(edited("california-04").toBuilder()
                        .set(Field.LATITUDE, "36.7812053")
                        .build());
    }

    @Test
    void californiaMayEndTheLinesThatItsDisplayWraps() {
        assertThat(edited(
                        "california-04",
                        "ORCHARD VALLEY ",
                        "ORCHARD VALLEY \r",
                        "FRESNO            CX",
                        "\rFRESNO            CX"))
                .isEqualTo(edited("california-04"));
    }

    @Test
    void oregonReadsTheLengthsOfItsLegendAndLineEndsOnItsLastLines() {
        AliRecord legend = edited(
                "oregon",
                "0111        \r",
                "0111       \r",
                "CANYON OV\rERLOOK RD ",
                "CANYON O\rVERLOOK RD",
                " OR\r",
                " OR \r");
        AliRecord ended = edited("oregon", "POLICE:", "\rPOLICE:", "FIRE:", "\rFIRE:", "EMS:", "\r\nEMS:");

        assertThat(List.of(legend, ended)).containsOnly(edited("oregon"));
    }

    @Test
    void aLabelInsideAValueIsText() {
        assertThat(edited("oregon", "HIGH DESERT 911", "STATE POLICE: 1")
                        .agencies()
                        .psap())
                .isEqualTo("STATE POLICE: 1");
    }

    @Test
    void theOlderWirelineFormHasItsAgenciesOnOneLine() {
        AliRecord call = Layouts.named("centurylink-30w").decode(bytes(Screens.CENTURYLINK_OLDER));

        assertThat(call.agencies())
                .isEqualTo(new Agencies(null, "Marana Police", "Northwest Fire", "Desert Medics", null));
        assertThat(call.address()).isEqualTo(edited("centurylink-30w").address());
    }

    private static String mixed(String screen) {
        Iterator<String> ends = Stream.generate(() -> List.of("\r", "\n", "\r\n", "\r\0"))
                .flatMap(List::stream)
                .limit(99)
                .iterator();
        return Pattern.compile("\r\n|\r").matcher(screen).replaceAll(end -> ends.next());
    }

    private static String pasted(String screen, String end) {
        return Saved.withLineEnds(screen.replaceAll("[\u0002\u0003]", ""), end) + end;
    }

    private static List<String> json(List<? extends AliMessage> messages) {
        return messages.stream().map(AliJson::write).toList();
    }
}
