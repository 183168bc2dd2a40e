package io.aligateway.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutDraftTest {

    private static final Layout OREGON = Layouts.named("oregon");
    private static final Layout CENTURYLINK = Layouts.named("centurylink-30w");

    private static List<String> frames(Layout layout, int count) {
        return Trial.frames(layout, new Calls(new Random(1), false), count);
    }

    private static String checked(String frame) {
        return new String(Frame.withCheckByte(frame.getBytes(ISO_8859_1)), ISO_8859_1);
    }

    private static List<AliRecord> read(LayoutDraft draft, String input) {
        return Trial.read(Layouts.parse("draft", draft.yaml()), input);
    }

    private static String screens(IntFunction<String> lines) {
        return IntStream.range(0, 16)
                .mapToObj(i -> "\2" + lines.apply(i) + "\3")
                .collect(Collectors.joining());
    }

    @Test
    void findsTheCheckByteAndPassesOverAllThatIsNoScreen() {
        String between =
                checked("\2H\3") + checked("\2E07\3") + checked("\002907\r906-555-0100 NO RECORD FOUND\3") + "+++ATH";

        LayoutDraft draft = Trial.draft(frames(OREGON, 16).stream()
                .map(frame -> checked(frame) + between)
                .collect(Collectors.joining()));

        assertThat(List.of(draft.screens(), draft.fitting())).containsOnly(16);
        assertThat(draft.notes())
                .anyMatch(note -> note.contains("checkByte=true"))
                .anyMatch(note -> note.contains("built-in layout oregon"));
    }

    @Test
    void parityBitsUtf16AndGzipChangeNothing() throws IOException {
        String sample = String.join("", frames(OREGON, 16));
        StringBuilder even = new StringBuilder();
        sample.chars().forEach(c -> even.append((char) (c | (Integer.bitCount(c) % 2) << 7)));
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(sample.getBytes(UTF_16));
        }

        assertThat(Trial.draft(packed.toString(ISO_8859_1))).isEqualTo(Trial.draft(sample));
        assertThat(Trial.draft(even.toString()).yaml())
                .isEqualTo(Trial.draft(sample).yaml());
        assertThat(Trial.draft(even.toString()).notes())
                .anyMatch(note -> note.contains("parity"))
                .anyMatch(note -> note.contains("checkByte=false"));
    }

    @Test
    void draftsTheMainShapeAndSaysThatOthersDoNotFit() {
        List<String> sample = new ArrayList<>(frames(CENTURYLINK, 3));
        sample.addAll(frames(OREGON, 20));
        sample.add(frames(OREGON, 1).get(0).replace(" P#", "P#"));

        LayoutDraft draft = Trial.draft(String.join("", sample));

        assertThat(List.of(draft.fitting(), draft.screens())).containsExactly(20, 24);
        assertThat(draft.yaml())
                .isEqualTo(Trial.draft(String.join("", frames(OREGON, 20))).yaml());
        assertThat(draft.notes()).anyMatch(note -> note.contains("another shape"));
    }

    @Test
    void aLineThatOnlySomeScreensHaveIsOptional() {
        Calls calls = new Calls(new Random(2), true);
        List<String> frames = IntStream.range(0, 16)
                .mapToObj(i -> calls.call(i).toBuilder()
                        .set(Field.AGENCY_NOTE, i % 2 == 0 ? "WIRELESS" : null)
                        .build())
                .map(call -> new String(CENTURYLINK.encode(call), ISO_8859_1))
                .toList();

        for (String sample : List.of(
                String.join("", frames), frames.stream().map(Trial::pasted).collect(Collectors.joining("\n")))) {
            assertThat(read(Trial.draft(sample), sample))
                    .hasSize(16)
                    .allSatisfy(call -> assertThat(call.extra()).containsEntry("line12col1", "QUILLFORD PD"));
        }
    }

    @Test
    void aTitleAndRulesBetweenPastedScreensAreNoPartOfThem() {
        List<String> screens = frames(OREGON, 16).stream().map(Trial::pasted).toList();

        LayoutDraft draft = Trial.draft("Screens for the vendor\n\n" + String.join("----------\n", screens));

        assertThat(List.of(draft.screens(), draft.fitting())).containsOnly(16);
        assertThat(draft.yaml()).isEqualTo(Trial.draft(String.join("", screens)).yaml());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void vestasRecordsAreReadAsTheShippedLayoutReadsThem(boolean rowEnds) {
        VestaRecords records = new VestaRecords("\r\n", rowEnds);
        List<String> unseen =
                IntStream.range(100, 130).mapToObj(records::withScreen).toList();
        Layout shipped = Layouts.load(VestaRecords.LAYOUT);

        LayoutDraft draft = Trial.draft(records.stream(40).substring(700));
        Trial trial = Trial.of(draft, Trial.read(shipped, String.join("", unseen)), unseen);

        assertThat(List.of(draft.screens(), draft.fitting())).containsOnly(19);
        assertThat(trial.fit()).isEqualTo(1);
        assertThat(trial.misnamed()).isEmpty();
        assertThat(trial.missed())
                .doesNotContain(
                        Field.CALLBACK_NUMBER,
                        Field.PILOT_NUMBER,
                        Field.LATITUDE,
                        Field.GEO_SOURCE,
                        Field.ELEVATION,
                        Field.RECORD_TIME);
        assertThat(draft.yaml() + draft.notes())
                .contains("extra.township", "unknown elevation")
                .doesNotContain("SAMPLE", "Sample");
    }

    @Test
    void vipersRecordsAreCutAtTheirMarkers() {
        String begin = "===== CDR BEGIN : 03/09/26 08:14:41.250 =====\n00:00:00.000 Incoming call\n";
        String end = "===== CDR END =====\n";
        String sample = frames(CENTURYLINK, 16).stream()
                .map(frame -> begin + "=====   Initial ALI   ====\n\n" + Trial.pasted(frame) + "\n" + end
                        + (begin + end).repeat(2))
                .collect(Collectors.joining());

        assertThat(read(Trial.draft(sample), sample))
                .hasSize(16)
                .allSatisfy(call -> assertThat(call.get(Field.RECORD_TIME)).isEqualTo("2026-03-09T08:14:41"));
    }

    @Test
    void ofTwoPhoneNumbersWithoutLabelsNeitherIsNamed() {
        String sample = String.join("", frames(Layouts.named("california-04"), 16));

        LayoutDraft draft = Trial.draft(sample);

        assertThat(read(draft, sample))
                .hasSize(16)
                .allMatch(call -> call.callbackNumber() == null && call.number() == null);
        assertThat(draft.notes()).anyMatch(note -> note.contains("which phone number is the callback number"));
    }

    @Test
    void californiasCodeForAMobileCallBringsItsConventions() {
        String sample = screens(
                i -> "906-555-20%02d  WPH2  CW \rLAT +034.1000%02d LON -118.200000\rPERCENT 100 ".formatted(i, i));

        assertThat(read(Trial.draft(sample), sample))
                .hasSize(16)
                .allMatch(call -> "CA".equals(call.get(Field.STATE)) && "cell-site".equals(call.get(Field.GEO_SOURCE)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LAT:-087.395210 LON:+046.543001",
                "TOWER LAT:+046.543001 LON:-087.395210",
                "+046.543001 -087.395210\r+046.500000 -087.300000"
            })
    void coordinatesInDoubtAreNotNamed(String position) {
        assertThat(Trial.draft(screens(i -> "906-555-20%02d  WPH2 \r%s".formatted(i, position)))
                        .yaml())
                .doesNotContain("geo.latitude", "geo.longitude");
    }

    @Test
    void aLabelOnOnlySomeScreensIsOptionalAndGivesItsFieldAName() {
        String sample = screens(i -> "906-555-20%02d  RESD \r%-20s".formatted(i, i % 2 == 0 ? "BEAT:" + i : ""));

        assertThat(read(Trial.draft(sample), sample))
                .hasSize(16)
                .element(4)
                .satisfies(call -> assertThat(call.extra()).containsEntry("beat", "4"));
    }

    @Test
    void aSampleWithoutAScreenIsRefusedWithTheCause() {
        byte[] garbage = new byte[50_000];
        new Random(3).nextBytes(garbage);

        Map.of(
                        "",
                        "empty",
                        NenaFiles.inserts(3),
                        "NENA",
                        "{\"kind\":\"ali\"}\n",
                        "JSON",
                        new String(garbage, ISO_8859_1),
                        "baud rate",
                        "\2H\3".repeat(5),
                        "heartbeats",
                        "Dear vendor,\nthe capture follows tomorrow.\n",
                        "no phone number",
                        VestaRecords.WITH_ROW_ENDS.withoutScreen(1),
                        "call records")
                .forEach((sample, cause) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> Trial.draft(sample))
                        .withMessageContaining(cause));
    }

    @Property(tries = 150, seed = "20261221", shrinking = ShrinkingMode.OFF)
    void aMangledSampleGivesADraftOrSaysThatItHasNoScreen(@ForAll long seed) {
        Random random = new Random(seed);
        Layout hidden = Layouts.parse("invented", RandomLayout.yaml(random));
        boolean pasted = random.nextBoolean();
        StringBuilder sample = new StringBuilder();
        Trial.frames(hidden, new Calls(random, true), random.nextInt(1, 5))
                .forEach(frame -> sample.append(pasted ? Trial.pasted(frame) : frame));
        Calls pieces = new Calls(random, false);
        for (int edits = random.nextInt(12); edits > 0; edits--) {
            int at = random.nextInt(sample.length());
            sample.replace(
                    at,
                    at + random.nextInt(9),
                    pieces.any(List.of(
                            "", " ", "\r", "\n\n", "\3", "Z=1+/-", "9% sure", "CALLBK=9065550100", "ESN", "\u00E9")));
        }

        try {
            LayoutDraft draft = Trial.draft(sample.toString());
            assertThat(draft.fitting()).isBetween(0, draft.screens());
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessageStartingWith("the sample holds no screen");
        }
    }

    @Test
    void labelsThatMoveWithTheirValuesMakeAPhraseAndNoValueSwallowsOne() throws IOException {
        IntFunction<String> screen =
                call -> "\u0002CLASS: WPH2\r\nCITY: %s ST: MI ESN: %d\r\nLONG: -83.%d LAT: 42.%d UNC: %d\r\n\u0003"
                        .formatted(
                                call % 2 == 0 ? "FAKE BAY" : "SAMPLETON",
                                7 * call,
                                9991 + 2 * call,
                                4441 + 2 * call,
                                9 * call);

        AliRecord call = draftOf(screen).decode(Screens.bytes(screen.apply(40)));

        assertThat(Values.of(call))
                .containsAllEntriesOf(Map.of(
                        "geo.longitude",
                        "-83.10071",
                        "geo.latitude",
                        "42.4521",
                        "geo.uncertaintyMeters",
                        "360",
                        "esn",
                        "280",
                        "extra.city",
                        "FAKE BAY"))
                .doesNotContainKey("address.community");
    }

    @Test
    void coordinatesWithAHemispheresLetterAreNotNamedWithoutIt() throws IOException {
        IntFunction<String> screen =
                call -> "\u0002COS WPH2\r\nLON  83.5132%02dW LAT 42.0682%<02dN\r\n\u0003".formatted(call);

        assertThat(Values.of(draftOf(screen).decode(Screens.bytes(screen.apply(40)))))
                .doesNotContainKeys("geo.longitude", "geo.latitude");
    }

    private static Layout draftOf(IntFunction<String> screen) throws IOException {
        String sample = IntStream.range(0, 20).mapToObj(screen).collect(Collectors.joining());
        return Layouts.parse(
                "draft",
                LayoutDraft.of(new ByteArrayInputStream(Screens.bytes(sample)), "draft")
                        .yaml());
    }
}
