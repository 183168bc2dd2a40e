package io.aligateway.screen;

import static io.aligateway.screen.Decoding.edited;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Values;
import io.aligateway.model.Agencies;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Finding;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeaningTest {

    private static final String W30 = "centurylink-30w";

    @ParameterizedTest
    @CsvSource({
        "MOBL,wireless,0,cell-site",
        "WRLS,wireless,1,cell-site",
        "WPH1,wireless,1,cell-site",
        "wph2,wireless,2,caller",
        "RESD,wireline,,address",
        "VOIP,voip,,",
        "XYZW,unknown,,"
    })
    void theClassGivesServicePhaseAndSource(String word, String service, Integer phase, String source) {
        AliRecord call = edited(W30, "WPH2", word);

        assertThat(call.classOfService()).isEqualTo(word.toUpperCase(Locale.ROOT));
        assertThat(call.service()).isEqualTo(service);
        assertThat(call.wireless().phase()).isEqualTo(phase);
        assertThat(call.geo().source()).isEqualTo(source);
    }

    @Test
    void confidence100IsATowerInCaliforniaAlone() {
        AliRecord california = edited("california-04", "PERCENT 90 ", "PERCENT 100");

        assertThat(california.classOfService()).isEqualTo("WPH2");
        assertThat(california.wireless().phase()).isEqualTo(1);
        assertThat(california.geo().source()).isEqualTo("cell-site");
        assertThat(edited("oregon", "PERCENT   68", "PERCENT  100").geo().source())
                .isEqualTo("caller");
    }

    @ParameterizedTest
    @CsvSource({"WPH1,", "VOIP,", "RESD,5205550460"})
    void aNumberThatEqualsThePilotIsNoCallbackOnARoutedCall(String word, String callback) {
        assertThat(edited(W30, "WPH2", word, "CALLBK=(520)555-0136", " ".repeat(20))
                        .callbackNumber())
                .isEqualTo(callback);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CALLBK =(520)555-0136", "callbk=520-555-0136  ", "CALLBK = 5205550136  "})
    void callbkIsReadInEverySpelling(String location) {
        AliRecord call = edited(W30, "CALLBK=(520)555-0136 ", location);

        assertThat(call.callbackNumber()).isEqualTo("5205550136");
        assertThat(call.address().location()).isNull();
    }

    @Test
    void anUnreadableCallbkIsKeptAsTextWithAFinding() {
        AliRecord call = edited(W30, "555-0136", "555-01  ");

        assertThat(call.callbackNumber()).isNull();
        assertThat(call.address().location()).isEqualTo("CALLBK=(520)555-01");
        assertThat(Values.findings(call.findings())).containsExactly("unreadable-value callbackNumber");
    }

    @Test
    void aHandsetWithoutServiceIsFlaggedAndDelivered() {
        AliRecord call = edited(W30, "(520)555", "(911)555");

        assertThat(call.callbackNumber()).isEqualTo("9115550136");
        assertThat(Values.findings(call.findings())).containsExactly("handset-without-service callbackNumber");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'0a7f3-02, Marana   '|0a7f3|02|Marana",
                "'Pinetop-Lakeside   '|||Pinetop-Lakeside",
                "'Foo-Bar, Marana    '|||Foo-Bar, Marana"
            })
    void onlyACellSiteIsTakenOffTheCommunity(String field, String site, String sector, String community) {
        AliRecord call = edited(W30, "00417-2-003, Marana", field);

        assertThat(call.wireless().cellSite()).isEqualTo(site);
        assertThat(call.wireless().sector()).isEqualTo(sector);
        assertThat(call.wireless().switchId()).isNull();
        assertThat(call.address().community()).isEqualTo(community);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'Saguaro Foothills     '|'Boulevard SE'",
                "'Saguaro Foothills     '|'   Boulevard SE'",
                "'Saguaro Foothills Boul'|'evard SE'"
            })
    void spacesAtAStreetsSeamFoldIntoOne(String first, String second) {
        AliRecord call =
                edited(W30, "Saguaro Foothills Boul\revard SE            ", first + "\r" + "%-20s".formatted(second));

        assertThat(call.address().street()).isEqualTo("Saguaro Foothills Boulevard SE");
    }

    @ParameterizedTest
    @CsvSource({"'',", "WIRELESS,WIRELESS", "TELEMATICS,TELEMATICS"})
    void oneMoreLineMayStandBeforeTheAgencies(String line, String note) {
        assertThat(edited(W30, "Verify Police", line + "\r\nVerify Police").agencies())
                .isEqualTo(new Agencies("Marana PD", "Verify Police", "Verify Fire", "Verify Meds", note));
    }

    @Test
    void aBlankLastLineOrAFinalLineEndDoesNotShiftTheAgencies() {
        assertThat(edited(W30, "Verify Meds", "Verify Meds\r\n").agencies())
                .isEqualTo(new Agencies("Marana PD", "Verify Police", "Verify Fire", "Verify Meds", null));
        assertThat(edited(W30, "Verify Police", "WIRELESS\r\nVerify Police", "Verify Meds", "")
                        .agencies())
                .isEqualTo(new Agencies("Marana PD", "Verify Police", "Verify Fire", null, "WIRELESS"));
        assertThat(edited(W30, "Verify Police", "").agencies())
                .isEqualTo(new Agencies("Marana PD", null, "Verify Fire", "Verify Meds", null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "11/03/26|02/30/26|date|unreadable-value",
                "11/03/26|00/00/00|date|unreadable-value",
                "21:42:09|25:61:00|time|unreadable-value",
                "541-555-0907|541-555-09O7|pilotNumber|unreadable-value",
                "METERS:48|METERS:??|geo.uncertaintyMeters|unreadable-value",
                "' 1104'|32768|geo.elevation|placeholder-value"
            })
    void oneBadFieldIsAbsentWithAFindingAndTheRestIsDelivered(String good, String bad, String field, String code) {
        Map<String, String> expected = Values.of(edited("oregon"));
        expected.remove(field);

        AliRecord call = edited("oregon", good, bad);

        assertThat(Values.of(call)).isEqualTo(expected);
        assertThat(Values.findings(call.findings())).containsExactly(code + " " + field);
    }

    @ParameterizedTest
    @CsvSource({
        "+000.000000,-000.000000,,,placeholder-value",
                "+044.058173,+121.315310,44.058173,121.31531,longitude-sign-missing",
        "-121.315310,+044.058173,,,coordinates-swapped",
                "-071.315310,+044.058173,-71.31531,44.058173,coordinates-swapped",
        "+004.058173,-021.315310,4.058173,-21.31531,coordinates-outside-area",
                "+144.058173,-121.315310,,,coordinates-out-of-range",
        "+044.058173,'           ',44.058173,,coordinate-missing"
    })
    void aDoubtfulPositionGetsAFindingAndIsNeverMended(
            String latitude, String longitude, BigDecimal north, BigDecimal east, String code) {
        AliRecord call = edited("oregon", "LAT:+044.058173 LON:-121.315310", "LAT:" + latitude + " LON:" + longitude);

        assertThat(call.geo().latitude()).isEqualTo(north);
        assertThat(call.geo().longitude()).isEqualTo(east);
        assertThat(call.findings()).extracting(Finding::code).containsExactly(code);
    }

    @Test
    void guamIsEastOfGreenwichWithoutAFinding() {
        assertThat(edited("oregon", "+044.058173", "+013.475700", "-121.315310", "+144.748900")
                        .findings())
                .isEmpty();
    }

    @Test
    void aBlankPhoneNumberWithItsPunctuationIsSimplyAbsent() {
        AliRecord call = edited("california-04", "(555) 511-2044", "(   )    -    ");

        assertThat(call.pilotNumber()).isNull();
        assertThat(call.findings()).isEmpty();
    }

    @Test
    void aRecordDoesNotPrintTheCallersData() {
        assertThat(edited("oregon").toString()).doesNotContain("555", "SAMPLE", "BEND");
    }
}
