package io.aligateway.ng911;

import static io.aligateway.fixture.Pidf.ADDRESS;
import static io.aligateway.fixture.Pidf.CIRCLE;
import static io.aligateway.fixture.Pidf.WIRELESS;
import static io.aligateway.fixture.Pidf.circle;
import static io.aligateway.fixture.Pidf.civic;
import static io.aligateway.fixture.Pidf.geopriv;
import static io.aligateway.fixture.Pidf.provider;
import static io.aligateway.fixture.Pidf.service;
import static io.aligateway.fixture.Pidf.subscriber;
import static io.aligateway.fixture.Pidf.tuple;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.dynamic.DynamicData;
import io.aligateway.fixture.Pidf;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.ng911.location.DynamicFix;
import io.aligateway.pidf.Location;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeaningTest {

    private static final String TOWER = circle("38.6 -121.6", "2000");

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "HNP=N89W,HNO=215,HNS=1/2,PRD=Northwest,RD=Juniper,STS=Avenue,POD=East;N89W215|1/2|NW|Juniper|AVE|E",
                "HNC=12-14,STP=Avenue,STPS=of the,RD=Pines;12-14|||Avenue of the Pines||",
                "PRM=Old,PRD=North,RD=First,STS=Street;|||Old N First|ST|",
                "RD=Market,STS=St.,POD=North,POM=Extended;|||Market ST N Extended||",
                "HNO=7,A6=Broadway,STS=Meadows;7|||Broadway|Meadows|"
            })
    void aStreetKeepsTheOrderOfItsWords(String elements, String fields) {
        assertThat(Read.fields(
                        Read.record(tuple(civic(elements.split(",")), "Manual")),
                        Field.HOUSE_NUMBER,
                        Field.HOUSE_NUMBER_SUFFIX,
                        Field.PREFIX_DIRECTIONAL,
                        Field.STREET,
                        Field.STREET_SUFFIX,
                        Field.POST_DIRECTIONAL))
                .isEqualTo(fields);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "LOC=Rear,UNIT=4,FLR=2,BLD=B;|||BLDG B FL 2 UNIT 4 Rear",
                "BLD=Building 7,FLR=Floor 3,UNIT_PRETYPE=Suite,UNIT_VALUE=310,SITE=Sample Mall;|||BLDG 7 FL 3 STE 310 Sample Mall",
                "A1=New York,A3=Sample City,A4=Other,PC=10027-0401;Sample City|NY|10027|",
                "A1=NE,A3=Unincorporated,PCN=Sample Town,MP=12.5;Sample Town|NE||MP 12.5"
            })
    void theAreaAndThePartsOfASiteReachTheirFields(String elements, String fields) {
        assertThat(Read.fields(
                        Read.record(tuple(civic(elements.split(",")), "Manual")),
                        Field.COMMUNITY,
                        Field.STATE,
                        Field.ZIP,
                        Field.LOCATION))
                .isEqualTo(fields);
    }

    @Test
    void whatHasNoFieldIsKept() {
        assertThat(Read.record(tuple(civic("country=US", "A2=Sample County", "RD=Pier", "gate=B7"), null))
                        .extra())
                .containsOnlyKeys("A2", "gate", "timestamp")
                .containsEntry("gate", "B7");
    }

    @ParameterizedTest
    @CsvSource({
        "Residence,Fixed,POTS,Manual,RESD|wireline|address",
        "Business,Fixed,MLTS-hosted,Wiremap,CNTX|wireline|address",
        "Business,Fixed,one-way coin,Manual,PAY$|wireline|address",
        "Business,Fixed,MLTS-local digital,Manual,VENT|voip|address",
        ",Fixed,POTS,Manual,|wireline|address",
        "Residence,Nomadic,OTT,Manual,VNOM|voip|address",
        "Residence,Fixed,OTT,GPS,VOIP|voip|caller",
        ",Mobile,relay,Manual,|unknown|address",
        ",Mobile,wireless,agps,WPH2|wireless|caller",
        ",Mobile,wireless,Cell,WPH1|wireless|cell-site",
        "Unknown,Mobile,OTT,Cell,WPH1|wireless|cell-site",
        ",Mobile,wireless,,CELL|wireless|",
        ",Mobile,wireless,best-guess,CELL|wireless|",
        ",Mobile,wireless,Sorcery,CELL|wireless|"
    })
    void theMethodAndTheServiceGiveTheClass(
            String environment, String mobility, String types, String method, String meaning) {
        AliRecord record = Read.record(tuple(CIRCLE, method, service(environment, mobility, types.split(" "))));

        assertThat(Read.fields(record, Field.CLASS_OF_SERVICE, Field.SERVICE, Field.GEO_SOURCE))
                .isEqualTo(meaning);
        assertThat(Read.codes(record).contains("unknown-method")).isEqualTo(meaning.endsWith("|"));
    }

    @Test
    void aCallersFixGoesBeforeATowersAndADeviceBeforeATupleBeforeAPerson() {
        String person =
                "<dm:person id=\"p\">" + geopriv(circle("38.1 -121.1", "1") + ADDRESS, "GPS", "") + "</dm:person>";
        String device = "<dm:device id=\"d\">" + geopriv(circle("38.2 -121.2", "1"), "GPS", "") + "</dm:device>";
        AliRecord both = Read.record(person + tuple(TOWER, "Cell") + tuple(CIRCLE, "A-GPS"));

        assertThat(Read.fields(both, Field.LATITUDE, Field.CLASS_OF_SERVICE, Field.STREET))
                .isEqualTo("38.581572|WPH2|");
        assertThat(Read.codes(both)).containsExactly("location-not-used");
        assertThat(Read.record(person + tuple(CIRCLE, "GPS") + device).get(Field.LATITUDE))
                .isEqualTo("38.2");
    }

    @Test
    void anAddressIsTheCallersOnlyIfItsMethodSaysSo() {
        assertThat(TowerAddress.isOne(Read.record(tuple(CIRCLE + ADDRESS, "DBH"))))
                .isFalse();
        assertThat(TowerAddress.isOne(Read.record(tuple(CIRCLE, "DBH") + tuple(ADDRESS, "Cell"))))
                .isTrue();
        assertThat(Read.record(tuple(ADDRESS, "NEAD-WiFi")).classOfService()).isEqualTo("WCVC");
        assertThat(Read.record(tuple(ADDRESS, "Cell")).classOfService()).isEqualTo("WPH1");
    }

    @Test
    void theBlocksGiveTheNameTheNumberAndTheCarrier() {
        AliRecord record = Read.record(tuple(
                ADDRESS,
                "Manual",
                provider("Gateway", "GATE")
                        + provider("Access Network Provider", "SMPL")
                        + subscriber("Sample &amp; Co", "sip:+19165550123@example.org;user=phone")
                                .replace("false", "yes")
                        + Pidf.block("Comment", "", "<Comment>Side door</Comment>")));

        assertThat(Read.fields(
                        record,
                        Field.CUSTOMER_NAME,
                        Field.NUMBER,
                        Field.CALLBACK_NUMBER,
                        Field.COMPANY_ID,
                        Field.TYPE_OF_SERVICE,
                        Field.COMMENTS))
                .isEqualTo("Sample & Co|9165550123|9165550123|SMPL|3|Side door");
    }

    @ParameterizedTest
    @CsvSource({
        "tel:+19165550150,tel:+19165550123,9165550123|9165550150|9165550123",
        "tel:+19165550150,tel:+3315550123,9165550150|9165550150|",
        "pres:a1@example.org,tel:+19169110000,9169110000||"
    })
    void aNumberThatOnlyRoutesOrReachesNobodyIsNoCallbackNumber(String entity, String phone, String numbers) {
        AliRecord record = (AliRecord)
                Read.one(WIRELESS.replace("pres:a1@example.org", entity).replace("tel:+1-916-555-0123", phone));

        assertThat(Read.fields(record, Field.NUMBER, Field.PILOT_NUMBER, Field.CALLBACK_NUMBER))
                .isEqualTo(numbers);
    }

    @Test
    void aCallWithANumberAndNoLocationIsPassedOn() {
        assertThat(Read.codes((AliRecord) Read.one(WIRELESS.replace(CIRCLE, ""))))
                .containsExactly("no-location");
    }

    @ParameterizedTest
    @CsvSource({
        "california-04,A-GPS,caller",
        "california-04,Cell,cell-site",
        "oregon,Cell,cell-site",
        "centurylink-30w,A-GPS,caller"
    })
    void aScreenOfItStillSaysWhosePositionItIs(String name, String method, String source) {
        Layout layout = Layouts.named(name);

        AliRecord screen = layout.decode(layout.encode(Read.one(WIRELESS.replace("A-GPS", method))));

        assertThat(Read.fields(screen, Field.CALLBACK_NUMBER, Field.LONGITUDE, Field.GEO_SOURCE))
                .isEqualTo("9165550123|-121.4944|" + source);
    }

    @Test
    void aPlaceholderOrAFloorAloneDoesNotHideTheLocationBehindIt() {
        AliRecord tower = Read.record(
                Pidf.tuple(Pidf.circle("0 0", "18"), "GPS") + Pidf.tuple(Pidf.circle("38.6 -121.5", "2000"), "Cell"));
        AliRecord upstairs = Read.record(Pidf.tuple(Pidf.CIRCLE + Pidf.civic("FLR=7"), "GPS")
                + Pidf.tuple(Pidf.civic("RD=Juniper", "HNO=215"), "Manual"));

        assertThat(Read.fields(tower, Field.CLASS_OF_SERVICE, Field.LATITUDE, Field.UNCERTAINTY_METERS))
                .isEqualTo("WPH1|38.6|2000");
        assertThat(Read.codes(tower)).contains("location-not-used");
        assertThat(Read.fields(upstairs, Field.HOUSE_NUMBER, Field.STREET, Field.LOCATION))
                .isEqualTo("215|Juniper|FL 7");
    }

    @ParameterizedTest
    @CsvSource({"Cell, Manual", "GPS, Manual", "GPS, Derived-RevGeo"})
    void anAddressWithAMethodOfItsOwnIsNeverWrittenAsTheTowers(String ofPosition, String ofAddress) {
        AliRecord record = Read.record(Pidf.tuple(Pidf.CIRCLE, ofPosition) + Pidf.tuple(Pidf.ADDRESS, ofAddress));

        assertThat(Location.of(record, finding -> {}))
                .extracting(Location::method)
                .containsExactly(ofPosition, ofAddress);
    }

    @Test
    void asDynamicDataADocumentOfYesterdayKeepsItsDay() {
        DynamicData data = DynamicData.read(DynamicFix.of(Pidf.WIRELESS.getBytes(StandardCharsets.UTF_8), "9165550150")
                .json());

        assertThat(data.fixedNear(Instant.parse("2026-05-15T13:08:00Z"))).isEqualTo("2026-05-14T13:07:22Z");
    }
}
