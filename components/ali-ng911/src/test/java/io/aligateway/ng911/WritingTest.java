package io.aligateway.ng911;

import static io.aligateway.fixture.Pidf.values;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.nena.NenaReader;
import io.aligateway.ng911.data.PidfLoWithData;
import io.aligateway.ng911.data.Provider;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.data.Site;
import io.aligateway.ng911.eido.Eido;
import io.aligateway.ng911.location.PidfLoDecoder;
import io.aligateway.output.MessageWriter;
import io.aligateway.tree.Trees;
import io.aligateway.yaml.YamlNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritingTest {

    private static final Site SITE = new Site(
            "psap.example.org",
            ServiceTable.BUILT_IN,
            Map.of(
                    "SMPL",
                    new Provider("SMPL", "Sample & Sons", "Telecom Provider", "tel:+14805550100", List.of("en"))),
            null);

    private final List<Finding> findings = new ArrayList<>();

    private static AliRecord.Builder home() throws IOException {
        return ((AliRecord)
                        new NenaReader(new ByteArrayInputStream(Screens.bytes(NenaFiles.lines(NenaFiles.insert(1)))))
                                .next())
                .toBuilder();
    }

    private static AliRecord wireless(String word, String latitude) {
        AliRecord.Builder screen = AliRecord.builder(Kind.ALI)
                .set(Field.CLASS_OF_SERVICE, word)
                .set(Field.NUMBER, "4805550150")
                .set(Field.PILOT_NUMBER, "4805550150")
                .set(Field.STREET, "TOWER RD")
                .set(Field.LATITUDE, latitude)
                .set(Field.LONGITUDE, "-111.8")
                .set(Field.CELL_SITE, "417")
                .set(Field.SECTOR, "2")
                .set(Field.COMPANY_ID, "SMPL")
                .set(Field.CUSTOMER_NAME, "SAMPLE MOBILE")
                .set(Field.POSITION, "03");
        Meaning.derive(screen, true);
        return screen.build();
    }

    private String pidf(Site site, AliRecord record) throws IOException {
        return new String(new PidfLoWithData(site).write(record, findings::add), UTF_8);
    }

    @Test
    void whatIsWrittenWithAdditionalDataReadsBack() throws IOException {
        String document = pidf(
                SITE,
                home().set(Field.ESN, "519").set(Field.POLICE, "MESA <PD>").build());

        assertThat(Read.fields(
                        (AliRecord) Read.one(document),
                        Field.CALLBACK_NUMBER,
                        Field.CUSTOMER_NAME,
                        Field.CLASS_OF_SERVICE,
                        Field.COMPANY_ID,
                        Field.PREFIX_DIRECTIONAL,
                        Field.STREET_SUFFIX,
                        Field.COMMENTS))
                .isEqualTo("4805550001|SAMPLE RESIDENT|RESD|SMPL|W|AVE|ESN: 519; Police: MESA <PD>");
        assertThat(Set.copyOf(values(document, "DataProviderReference")))
                .singleElement()
                .asString()
                .endsWith("@psap.example.org");
        assertThat(values(document, "timestamp")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"0,false", "1,false", "3,true", "4,true", "5,true", ",true"})
    void aNumberThatIsNotKnownToBePublishedAsksForPrivacy(String type, String privacy) throws IOException {
        assertThat(values(pidf(SITE, home().set(Field.TYPE_OF_SERVICE, type).build()), "@privacyRequested"))
                .containsExactly(privacy);
    }

    @Test
    void noBlockIsInvented() throws IOException {
        assertThat(pidf(SITE, home().set(Field.COMPANY_ID, "RIVL").build())).doesNotContain("provided-by");
        assertThat(findings).extracting(Finding::code).containsExactly("no-provider");
        assertThat(pidf(SITE, home().set(Field.CLASS_OF_SERVICE, "ODD").build()))
                .contains("ProviderInfo")
                .doesNotContain("ServiceInfo", "Comment");
        assertThat(pidf(SITE, wireless("WPH1", "33.1")))
                .doesNotContain("SubscriberInfo", "4805550150", "SAMPLE MOBILE");
    }

    @Test
    void aUsersRowReplacesTheBuiltInOneInBothDirections() throws IOException {
        ServiceTable table = ServiceTable.BUILT_IN.changedBy(YamlNode.parse(
                "own", "busn: {environment: Residence, types: [pots], mobility: fixed, method: wiremap}"));
        String document = pidf(
                new Site(SITE.domain(), table, SITE.carriers(), null),
                home().set(Field.CLASS_OF_SERVICE, "BUSN").build());

        assertThat(document).contains(">Residence<", ">POTS<", ">Wiremap<");
        assertThat(((AliRecord) new PidfLoDecoder(table).decode(document.getBytes(UTF_8), 0, 1)).classOfService())
                .isEqualTo("BUSN");
    }

    @Test
    void aRebidSendsItsIncidentWholeWithTheCallerAndTheTowerApart() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MessageWriter writer = new Eido(SITE).open(out);
        Map<String, Object> best = Trees.of(
                "latitude",
                new BigDecimal("33.2"),
                "longitude",
                new BigDecimal("-111.8"),
                "source",
                "caller",
                "receivedAt",
                "2026-05-14T13:00:30Z");
        writer.write(
                wireless("WPH1", "33.1"),
                Trees.of("callId", "call-1", "receivedAt", "2026-05-14T13:00:00Z"),
                findings::add);
        writer.write(
                wireless("WPH2", "33.2"),
                Trees.of("callId", "call-1", "receivedAt", "2026-05-14T13:00:30Z", "bestFix", best),
                findings::add);
        writer.write(
                wireless("WPH1", "33.3"),
                Trees.of("callId", "call-1", "receivedAt", "2026-05-14T13:01:00Z", "bestFix", best),
                findings::add);
        writer.write(wireless("CELL", "33.4"), Trees.of("callId", "call-2"), findings::add);
        List<Map<String, Object>> incidents =
                out.toString(UTF_8).lines().map(Trees::read).toList();

        assertThat(incidents)
                .extracting(WritingTest::locations)
                .containsExactly(
                        List.of("TowerLocation [33.1 -111.8] [TOWER]"),
                        List.of("Caller [33.2 -111.8] []", "TowerLocation [] [TOWER]"),
                        List.of("Caller [33.2 -111.8] []", "TowerLocation [33.3 -111.8] [TOWER]"),
                        List.of("RoutingLocation [33.4 -111.8] []", "TowerLocation [] [TOWER]"));
        assertThat(incidents.stream().map(incident -> incident.get("$id")).distinct())
                .hasSize(2)
                .allMatch(
                        id -> id.toString().matches("urn:emergency:uid:incidentid:\\p{Alnum}{10,32}:psap.example.org"));
        assertThat(Trees.write(incidents.get(2)))
                .contains(
                        "\"callStartTimestamp\":\"2026-05-14T13:00:00Z\"",
                        "\"cellTowerSectorId\":\"417-2\"",
                        "pANI: 4805550150")
                .doesNotContain("tel:+14805550150");
        assertThat(incidents)
                .allSatisfy(incident -> assertThat(named("\\$id", incident))
                        .doesNotHaveDuplicates()
                        .containsAll(named("\\$ref", incident)));
    }

    private static List<String> named(String key, Map<String, Object> incident) {
        return Pattern.compile("\"" + key + "\":\"([^\"]*)")
                .matcher(Trees.write(incident))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> locations(Map<String, Object> incident) {
        return ((List<?>) incident.get("locationComponent"))
                .stream()
                        .map(location -> (Map<?, ?>) location)
                        .map(location -> location.get("locationTypeDescriptionRegistryText") + " "
                                + values((String) location.get("locationByValue"), "pos") + " "
                                + values((String) location.get("locationByValue"), "RD"))
                        .toList();
    }
}
