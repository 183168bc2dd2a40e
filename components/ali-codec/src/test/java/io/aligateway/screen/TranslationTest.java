package io.aligateway.screen;

import static io.aligateway.screen.Decoding.edited;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.nena.NenaReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A record written in another layout keeps its meaning, and whatever it loses gives a finding. */
class TranslationTest {

    private final List<Finding> findings = new ArrayList<>();

    @Test
    void callbkBecomesLine1AndThePaniStaysThePilot() {
        AliRecord call = through("oregon", edited("centurylink-30w"));

        assertThat(List.of(call.number(), call.callbackNumber(), call.pilotNumber()))
                .containsExactly("5205550136", "5205550136", "5205550460");
    }

    @Test
    void aRoutingKeyDoesNotBecomeACallbackNumber() {
        assertThat(through("california-04", edited("centurylink-30w", "CALLBK=(520)555-0136", " ".repeat(20)))
                        .callbackNumber())
                .isNull();
    }

    @Test
    void californiasCodesAreTranslatedBothWays() {
        AliRecord phase1 = through("oregon", edited("california-04", "WPH2", "W911"));
        AliRecord back = through("california-04", phase1);

        assertThat(List.of(phase1.classOfService(), phase1.address().state())).containsExactly("WRLS", "CA");
        assertThat(List.of(back.classOfService(), back.wireless().stateCode())).containsExactly("W911", "CW");
    }

    @Test
    void aTowersPositionNeverBecomesTheCallers() throws IOException {
        AliRecord shell = (AliRecord) new NenaReader(new ByteArrayInputStream(
                        Screens.bytes(new Positions(NenaFiles.FULL).at(220, "H").text())))
                .next();

        assertThat(through("centurylink-30w", edited("california-04", "PERCENT 90 ", "PERCENT 100"))
                        .geo()
                        .source())
                .isEqualTo("cell-site");
        assertThat(through("oregon", shell).geo().source()).isEqualTo("cell-site");
    }

    @Test
    void theCallersPositionNeverBecomesATowers() {
        AliRecord call = through("california-04", edited("oregon", "PERCENT   68", "PERCENT  100"));

        assertThat(call.geo().source()).isEqualTo("caller");
        assertThat(Values.findings(findings)).contains("value-has-no-place geo.confidencePercent");
    }

    @Test
    void aNumberThatDoesNotFitIsLeftOutAndNeverCut() {
        AliRecord source =
                edited("centurylink-30w", "00519", "12345", "      4410", "44100-4418", "\u0002208", "\u00022517");

        byte[] frame = Layouts.named("california-04").encode(source, findings::add);
        AliRecord call = Layouts.named("california-04").decode(frame);

        assertThat(frame).hasSize(441);
        assertThat(call.esn()).isNull();
        assertThat(call.address().houseNumber()).isNull();
        assertThat(Values.findings(findings))
                .contains(
                        "value-does-not-fit esn",
                        "value-does-not-fit address.houseNumber",
                        "value-does-not-fit position");
    }

    @Test
    void everyLossHasItsFinding() {
        through(
                "centurylink-30w",
                edited("oregon").toBuilder()
                        .set(Field.CUSTOMER_NAME, "N".repeat(29))
                        .set(Field.LATITUDE, "44.0581734")
                        .build());

        assertThat(Values.findings(findings))
                .containsExactlyInAnyOrder(
                        "value-cut customerName",
                        "value-cut date",
                        "value-cut time",
                        "value-rounded geo.latitude",
                        "value-has-no-place geo.confidencePercent",
                        "value-has-no-place geo.elevation",
                        "value-has-no-place geo.speed",
                        "value-has-no-place geo.heading",
                        "value-has-no-place extra.psapRepairNumber");
    }

    @Test
    void threeAgencyLinesBecomeOneText() {
        assertThat(through("california-04-elt", edited("california-04"))
                        .agencies()
                        .note())
                .isEqualTo("FRESNO POLICE / FRESNO FIRE / VALLEY AMBULANCE");
        assertThat(findings).isEmpty();
    }

    @Test
    void aMissingYearOrSecondIsNotInvented() {
        AliRecord call = through("oregon", edited("california-04"));

        assertThat(List.of(call.get(Field.DATE), call.get(Field.TIME))).containsExactly("--11-03", "21:42");
        assertThat(call.findings()).isEmpty();
    }

    @Test
    void textCannotBreakTheFrame() {
        AliRecord call = through(
                "oregon",
                edited("oregon").toBuilder()
                        .set(Field.CUSTOMER_NAME, "A\u0003B\rC\u0002Nguyễn 李")
                        .build());

        assertThat(call.customerName()).isEqualTo("A B C Nguyen ?");
        assertThat(Values.findings(findings)).containsExactly("value-respelled customerName");
    }

    @Test
    void aNenaStreetIsWrittenWithItsSuffixAndDirectional() {
        AliRecord record = AliRecord.builder(Kind.NENA)
                .set(Field.STREET, "JUNIPER")
                .set(Field.STREET_SUFFIX, "AVE")
                .set(Field.POST_DIRECTIONAL, "NW")
                .build();

        assertThat(through("california-04", record).address().street()).isEqualTo("JUNIPER AVE NW");
        assertThat(findings).isEmpty();
    }

    private AliRecord through(String layout, AliRecord record) {
        return Layouts.named(layout).decode(Layouts.named(layout).encode(record, findings::add));
    }
}
