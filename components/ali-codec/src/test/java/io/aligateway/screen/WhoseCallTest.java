package io.aligateway.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A number or a position is the caller's only if the screen says so. */
class WhoseCallTest {

    private static final String CALLBK = "CALLBK=(520)555-0136";
    private static final String NO_CALLBK = " ".repeat(20);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"TEXT,wireless", "WCVC,wireless", "WDL1,wireless", "WDL2,wireless", "WXYZ,unknown", "'    ',unknown"})
    void aPaniIsNoCallbackNumberUnlessTheClassIsWireline(String word, String service) {
        AliRecord call = Decoding.edited("centurylink-30w", "WPH2", word, CALLBK, NO_CALLBK);

        assertThat(call.callbackNumber()).isNull();
        assertThat(call.service()).isEqualTo(service);
        assertThat(Values.findings(call.findings()))
                .isEqualTo(word.equals("WXYZ") ? List.of("unknown-class classOfService") : List.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"(911) 000-0000", "(559) 911-0000", "(000) 911-0000", "(999) 999-9999"})
    void aStandInIsPassedOnAndIsNoCallbackNumber(String number) {
        AliRecord call = Decoding.edited("california-04", "(559) 555-0148", number);

        assertThat(call.number()).isEqualTo(number.replaceAll("\\D", ""));
        assertThat(call.callbackNumber()).isNull();
        assertThat(Values.findings(call.findings())).contains("placeholder-value callbackNumber");
    }

    @Test
    void californiasStateCodeMarksAWirelessCallThatHasNoClass() {
        AliRecord call = Decoding.edited("california-04", "WPH2", "    ");

        assertThat(Values.of(call))
                .containsEntry("service", "wireless")
                .containsEntry("wireless.sectorDirection", "NE")
                .doesNotContainKey("geo.source");
    }

    @Test
    void aSiteAddsItsOwnClassesToABuiltInLayout() throws IOException {
        Layout site = load("{name: site, extends: centurylink-30w, classes: {wxyz: {service: wireless, phase: 2}}}");

        AliRecord call = site.decode(Screens.bytes(Screens.CENTURYLINK.replace("WPH2", "WXYZ")));

        assertThat(call)
                .isEqualTo(Decoding.edited("centurylink-30w").toBuilder()
                        .set(Field.LAYOUT, "site")
                        .set(Field.CLASS_OF_SERVICE, "WXYZ")
                        .build());
        assertThat(Layouts.named("oregon")
                        .decode(Layouts.named("oregon").encode(call))
                        .geo()
                        .source())
                .isEqualTo("caller");
        assertThatThrownBy(() -> load("{name: site, extends: oregon, classes: {WXYZ: {service: voip, phase: 2}}}"))
                .hasMessageEndingWith("line 1: only a wireless class has a phase");
    }

    @ParameterizedTest
    @CsvSource({"tower,cell-site,1,", "CALLER,caller,2,", "maybe,,2,unreadable-value geo.source"})
    void whatAScreenSaysOfItsPositionGoesBeforeItsClass(String said, String source, int phase, String finding)
            throws IOException {
        Layout layout = load("""
                name: sourced
                header: false
                lines:
                  - items:
                      - {field: classOfService, at: 1-4}
                      - {field: geo.latitude, at: 6-9}
                      - {field: geo.longitude, at: 11-16}
                      - {field: geo.source, at: 18-23}
                """);

        AliRecord call = layout.decode(Screens.bytes("WPH2 47.5 -111.3 " + said));

        assertThat(call.geo().source()).isEqualTo(source);
        assertThat(call.wireless().phase()).isEqualTo(phase);
        assertThat(Values.findings(call.findings()))
                .isEqualTo(Stream.ofNullable(finding).toList());
        assertThat(
                        source == null
                                ? null
                                : layout.decode(layout.encode(call)).geo().source())
                .isEqualTo(source);
    }

    @Test
    void aScreenWithNoRecordIsACallIfItHasAnAddressAPositionOrACallbackNumber() {
        String miss = Screens.CENTURYLINK.replace("Sample WRLS 888-555-0111", "RECORD NOT FOUND        ");
        String housed = miss.replace("+032.436740 -111.225380", " ".repeat(23));
        String unplaced = housed.replace("4410", "    ");
        List<AliMessage> messages = Stream.of(
                        miss.replace(CALLBK, NO_CALLBK),
                        unplaced,
                        miss.replace("\u0002208", "\u0002908"),
                        unplaced.replace(CALLBK, NO_CALLBK),
                        miss.replace("TEL=", "TEL"),
                        housed.replace(CALLBK, NO_CALLBK))
                .map(frame -> Decoding.frame(SpillDecoder.anyBuiltIn(), frame))
                .toList();

        assertThat(Values.kinds(messages)).containsExactly("ali", "ali", "ali", "not-found", "layout-mismatch", "ali");
        assertThat(Values.findings(messages.get(0).findings())).containsExactly("record-not-found number");
    }

    private Layout load(String yaml) throws IOException {
        return Layouts.load(Files.writeString(folder.resolve("layout.yaml"), yaml));
    }
}
