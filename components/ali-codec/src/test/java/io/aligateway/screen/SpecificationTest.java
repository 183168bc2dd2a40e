package io.aligateway.screen;

import static io.aligateway.fixture.Screens.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in layouts against screens that were built from the specifications' tables. */
class SpecificationTest {

    private static final String CALIFORNIA = """
            responseType = 2
            position = 04
            number = 5595550148
            pilotNumber = 5555112044
            callbackNumber = 5595550148
            classOfService = WPH2
            service = wireless
            date = --11-03
            time = 21:42
            customerName = SAMPLE CELL (888) 555-0111
            companyId = SMPL
            comments = ROOFTOP SITE
            esn = 72
            address.houseNumber = 18250
            address.houseNumberSuffix = 1/2
            address.prefixDirectional = SW
            address.street = ORCHARD VALLEY CROSSING PKWY
            address.community = FRESNO
            address.state = CA
            address.location = FRES TB 1262 C4 NE
            geo.latitude = 36.781205
            geo.longitude = -119.79441
            geo.uncertaintyMeters = 37
            geo.confidencePercent = 90
            geo.source = caller
            wireless.phase = 2
            wireless.sectorDirection = NE
            wireless.carrierPhone = 8885550111
            wireless.stateCode = CX
            wireless.mapPage = 1262
            wireless.mapGrid = C4
            """;

    @Test
    void californiaGivesEveryField() {
        assertDecodes("california-04", CALIFORNIA + """
                agencies.police = FRESNO POLICE
                agencies.fire = FRESNO FIRE
                agencies.ems = VALLEY AMBULANCE
                """);
    }

    @Test
    void californiaWithOneAgencyTextDiffersInNothingElse() {
        assertDecodes(
                "california-04-elt", CALIFORNIA + "agencies.note = CHP Central Division Query caller for location");
    }

    @Test
    void oregonGivesEveryField() {
        assertDecodes("oregon", """
                responseType = 1
                position = 12
                number = 5415550172
                pilotNumber = 5415550907
                callbackNumber = 5415550172
                classOfService = WPH2
                service = wireless
                date = 2026-11-03
                time = 21:42:09
                customerName = SAMPLE CELL 888-555-0111
                companyId = SMPL
                esn = 288
                address.houseNumber = 61250
                address.houseNumberSuffix = B
                address.prefixDirectional = NE
                address.street = OLD DESCHUTES RIVER CANYON OVERLOOK RD
                address.community = BEND
                address.state = OR
                address.location = SE SECTOR
                geo.latitude = 44.058173
                geo.longitude = -121.31531
                geo.uncertaintyMeters = 48
                geo.confidencePercent = 68
                geo.elevation = 1104
                geo.speed = 7
                geo.heading = 135
                geo.source = caller
                wireless.phase = 2
                wireless.sectorDirection = SE
                wireless.carrierPhone = 8885550111
                agencies.psap = HIGH DESERT 911
                agencies.police = BEND POLICE
                agencies.fire = BEND FIRE
                agencies.ems = CASCADE MEDICS
                extra.psapRepairNumber = 017
                """);
    }

    @Test
    void centuryLinkGivesEveryField() {
        assertDecodes("centurylink-30w", """
                responseType = 2
                position = 08
                number = 5205550460
                pilotNumber = 5205550460
                callbackNumber = 5205550136
                classOfService = WPH2
                service = wireless
                date = --11-03
                time = 21:42
                customerName = Sample WRLS 888-555-0111
                companyId = SMPL
                comments = Water tower
                esn = 519
                address.houseNumber = 4410
                address.houseNumberSuffix = A
                address.prefixDirectional = N
                address.street = Saguaro Foothills Boulevard SE
                address.community = Marana
                address.state = AZ
                geo.latitude = 32.43674
                geo.longitude = -111.22538
                geo.uncertaintyMeters = 26
                geo.source = caller
                wireless.phase = 2
                wireless.cellSite = 00417
                wireless.sector = 2
                wireless.switchId = 003
                wireless.carrierPhone = 8885550111
                agencies.psap = Marana PD
                agencies.police = Verify Police
                agencies.fire = Verify Fire
                agencies.ems = Verify Meds
                extra.code = 204
                """);
    }

    @ParameterizedTest
    @CsvSource({"california-04,441", "california-04-elt,417", "oregon,487", "centurylink-30w,324"})
    void writingGivesTheExactBytesOfTheTables(String name, int length) {
        Layout layout = Layouts.named(name);
        String screen = Screens.BY_LAYOUT.get(name);
        List<Finding> findings = new ArrayList<>();

        byte[] written = layout.encode(layout.decode(bytes(screen)), findings::add);

        assertThat(new String(written, ISO_8859_1)).isEqualTo(screen).hasSize(length);
        assertThat(findings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"california-04,441", "california-04-elt,417", "oregon,487"})
    void anEmptyRecordKeepsTheScreensLength(String name, int length) {
        assertThat(Layouts.named(name).encode(AliRecord.builder(Kind.ALI).build()))
                .hasSize(length);
    }

    private static void assertDecodes(String layout, String values) {
        AliRecord call = Layouts.named(layout).decode(bytes(Screens.BY_LAYOUT.get(layout)));
        assertThat(Values.of(call))
                .containsExactlyInAnyOrderEntriesOf(Values.parse("layout = " + layout + "\n" + values));
        assertThat(call.findings()).isEmpty();
    }
}
