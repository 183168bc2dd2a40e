package io.aligateway.screen;

import static io.aligateway.fixture.Screens.ETX;
import static io.aligateway.fixture.Screens.STX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Heartbeat;
import io.aligateway.model.Kind;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot be trusted is rejected, with its place; nothing is ever read shifted. */
class ProofOfFitTest {

    /** Values that follow from another, and so change with it. */
    private static final Set<String> DERIVED = Set.of(
            "service",
            "callbackNumber",
            "geo.source",
            "wireless.phase",
            "wireless.carrierPhone",
            "wireless.stateCode",
            "wireless.mapPage",
            "wireless.mapGrid",
            "wireless.sectorDirection",
            "wireless.cellSite",
            "wireless.sector",
            "wireless.switchId");

    static Stream<Arguments> paddedAndStripped() {
        return Layouts.names().stream().flatMap(layout -> Stream.of(arguments(layout, false), arguments(layout, true)));
    }

    @ParameterizedTest(name = "{0}, stripped: {1}")
    @MethodSource("paddedAndStripped")
    void aLostOrExtraByteAnywhereIsRejectedOrTouchesOneField(String layout, boolean stripped) {
        String clean =
                stripped ? Saved.withoutTrailingSpaces(Screens.BY_LAYOUT.get(layout)) : Screens.BY_LAYOUT.get(layout);
        SpillDecoder decoder = SpillDecoder.of(Layouts.named(layout));
        Map<String, String> expected = Values.of((AliRecord) Decoding.frame(decoder, clean));
        List<String> shifted = new ArrayList<>();
        int rejected = 0;

        for (int at = 1; at < clean.length() - 1; at++) {
            String before = clean.substring(0, at);
            for (String damaged : List.of(
                    before + clean.substring(at + 1),
                    before + " " + clean.substring(at),
                    before + "X" + clean.substring(at),
                    before + "7" + clean.substring(at))) {
                if (!(Decoding.frame(decoder, damaged) instanceof AliRecord call)) {
                    rejected++;
                } else if (changed(expected, call).size() > 1) {
                    shifted.add("byte " + at + " changed " + changed(expected, call));
                }
            }
        }

        assertThat(shifted).isEmpty();
        assertThat(rejected).isGreaterThan(clean.length());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "centurylink-30w|N  Saguaro|N Saguaro|line 4 does not fit centurylink-30w: 24 characters, expected 25; column 3 should be blank",
                "centurylink-30w|Sample WRLS|Samle WRLS|line 2 does not fit centurylink-30w: 27 characters, expected 28",
                "centurylink-30w|TEL=|TEX=|line 8 does not fit centurylink-30w: expected 'TEL=' at column 19",
                "california-04|' LON '|' '|line 12 does not fit california-04: the label 'LON' is missing",
                "oregon|61250|612500|line 3 does not fit oregon: 32 characters, expected 31; expected 'P#' at column 18"
            })
    void theRejectionNamesTheLineAndTheCause(String layout, String good, String bad, String cause) {
        assertThatThrownBy(() -> Decoding.edited(layout, good, bad))
                .isInstanceOf(AliFormatException.class)
                .hasMessage("byte 0: " + cause);
    }

    static Stream<Arguments> wrongLayouts() {
        return Layouts.names().stream()
                .flatMap(sent -> Layouts.names().stream()
                        .filter(read -> !read.equals(sent))
                        .map(read -> arguments(sent, read)));
    }

    @ParameterizedTest(name = "{0} read as {1}")
    @MethodSource("wrongLayouts")
    void theWrongLayoutIsRejectedAndTheRightOneNamed(String sent, String read) {
        for (String screen :
                List.of(Screens.BY_LAYOUT.get(sent), Saved.withoutTrailingSpaces(Screens.BY_LAYOUT.get(sent)))) {
            Rejection rejection = (Rejection) Decoding.frame(SpillDecoder.of(Layouts.named(read)), screen);

            assertThat(rejection.code()).isEqualTo("layout-mismatch");
            assertThat(rejection.message())
                    .containsPattern("line \\d+ does not fit " + read)
                    .endsWith("It does fit " + sent)
                    .doesNotContain("555");
        }
    }

    @Test
    void withoutALayoutTheOneThatFitsIsFound() {
        Screens.BY_LAYOUT.forEach((layout, screen) ->
                assertThat(Decoding.frame(SpillDecoder.anyBuiltIn(), screen)).isEqualTo(Decoding.edited(layout)));
        assertThat(((Rejection) Decoding.frame(SpillDecoder.anyBuiltIn(), Screens.OREGON.replace("ESN=", "XXX=")))
                        .message())
                .contains("no layout fits; the closest: line 6 does not fit oregon");
    }

    @Test
    void aFeedMayHaveSeveralLayouts() {
        SpillDecoder decoder = SpillDecoder.of(Layouts.named("california-04"), Layouts.named("california-04-elt"));

        assertThat(Decoding.frame(decoder, Screens.CALIFORNIA_ELT)).isEqualTo(Decoding.edited("california-04-elt"));
    }

    @Test
    void heartbeatsErasesAndMissesAreTheSameInEveryLayout() {
        Map<String, AliMessage> frames = Map.of(
                "H", new Heartbeat(),
                "E130", new Erase("130"),
                "903\r541-555-0190", new NotFound("9", "03", "5415550190", "541-555-0190"),
                "103\r(541) 555-0190\rRecord Not Found",
                        new NotFound("1", "03", "5415550190", "(541) 555-0190\nRecord Not Found"),
                "203\rNO RECORD FOUND", new NotFound("2", "03", null, "NO RECORD FOUND"));

        frames.forEach((content, message) -> {
            assertThat(Decoding.frame(SpillDecoder.anyBuiltIn(), STX + content + ETX))
                    .isEqualTo(message);
            assertThat(Layouts.named("oregon").encode(message)).isEqualTo(Screens.bytes(STX + content + ETX));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "E1", "HH", "508\r", "208", "208\r(520) 555-0460 WPH2 11/03 21:42"})
    void anythingElseIsRejected(String content) {
        assertThat(Decoding.frame(SpillDecoder.anyBuiltIn(), STX + content + ETX)
                        .kind())
                .isEqualTo(Kind.REJECTED);
    }

    private static List<String> changed(Map<String, String> expected, AliRecord call) {
        Map<String, String> actual = Values.of(call);
        return Stream.concat(expected.keySet().stream(), actual.keySet().stream())
                .distinct()
                .filter(path -> !DERIVED.contains(path) && !Objects.equals(expected.get(path), actual.get(path)))
                // A position that is no place on Earth is left out whole, with a finding.
                .filter(path -> actual.containsKey(path) || call.findings().isEmpty())
                .toList();
    }
}
