package io.aligateway.camel;

import static io.aligateway.fixture.Screens.bytes;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Pidf;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layouts;
import io.aligateway.tree.Trees;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFormatTest extends BareCamel {

    @Test
    void unmarshallingGivesTheRecordAndItsRoutingHeaders() throws Exception {
        routes(route -> route.from("direct:in").unmarshal(new AliDataFormat("centurylink-30w")));

        Message message = send(bytes(Screens.checked(Screens.CENTURYLINK))).getMessage();

        assertThat(message.getBody(AliRecord.class).address().community()).isEqualTo("Marana");
        assertThat((byte[]) message.removeHeader(AliConstants.RAW))
                .isEqualTo(bytes(Screens.checked(Screens.CENTURYLINK)));
        assertThat(message.getHeaders())
                .containsExactlyInAnyOrderEntriesOf(Map.of(
                        "CamelAliKind",
                        "ali",
                        "CamelAliLayout",
                        "centurylink-30w",
                        "CamelAliPosition",
                        "08",
                        "CamelAliNumber",
                        "5205550460",
                        "CamelAliCallbackNumber",
                        "5205550136",
                        "CamelAliClassOfService",
                        "WPH2",
                        "CamelAliService",
                        "wireless",
                        "CamelAliEsn",
                        "519"));
    }

    @Test
    void anEarlierMessagesHeadersDoNotSurvive() throws Exception {
        routes(route -> route.from("direct:in")
                .unmarshal("ali")
                .setBody(route.constant(bytes(Screens.ERASE)))
                .unmarshal("ali"));

        assertThat(send(bytes(Screens.OREGON)).getMessage().getHeaders())
                .containsOnlyKeys("CamelAliKind", "CamelAliPosition", "CamelAliRaw")
                .containsEntry("CamelAliPosition", "04");
    }

    @Test
    void marshallingGivesTheExactFrameAndReportsLosses() throws Exception {
        AliDataFormat checked = new AliDataFormat("oregon");
        checked.setCheckByte(true);
        routes(route -> route.from("direct:in").unmarshal("ali").marshal(checked));

        Message same = send(bytes(Screens.OREGON)).getMessage();
        Message translated = send(bytes(Screens.CENTURYLINK)).getMessage();

        assertThat(text(same)).isEqualTo(Screens.checked(Screens.OREGON));
        assertThat(same.getHeader(AliConstants.FINDINGS)).isNull();
        assertThat(text(translated)).contains("\r520-555-0136  11/03/");
        assertThat((List<?>) translated.getHeader(AliConstants.FINDINGS))
                .extracting("field")
                .contains("comments");
    }

    @Test
    void aFrameThatDoesNotFitFailsTheExchangeWithItsCode() throws Exception {
        routes(route -> route.from("direct:in").unmarshal(new AliDataFormat("oregon")));

        assertThat(send(bytes(Screens.CALIFORNIA))
                        .getException(AliFormatException.class)
                        .rejection()
                        .code())
                .isEqualTo("layout-mismatch");
        assertThat(send(bytes(Screens.OREGON + Screens.OREGON))
                        .getException(AliFormatException.class)
                        .rejection()
                        .code())
                .isEqualTo("several-frames");
    }

    @Test
    void bothFormatsTakeRulesAndOrdinaryForms() throws Exception {
        routes(route -> route.from("direct:in")
                .choice()
                .when(exchange -> exchange.getMessage().getBody() instanceof String)
                .to("dataformat:ali:unmarshal?rules=nena,california")
                .to("mock:records")
                .otherwise()
                .to("dataformat:nena:unmarshal?rules=nena")
                .split(route.body())
                .streaming()
                .to("mock:records"));

        send(Saved.withLineEnds(Saved.withoutTrailingSpaces(Screens.CALIFORNIA.replace("511-", "555-")), "\n")
                .replaceAll("[\u0002\u0003]", ""));
        send(Saved.gzip(NenaFiles.record("I", 1).at(220, "Z").text().getBytes(UTF_16LE)));

        assertThat(received("records", 2))
                .flatExtracting(message ->
                        Values.findings(message.getBody(AliRecord.class).findings()))
                .containsExactly("california-pani pilotNumber", "nena-class classCode");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ali-json|{\"kind\":\"ali\"",
                "ali-csv|kind,layout,",
                "ali-geojson|{\"type\":\"Feature\",",
                "ali-pidf-lo|<?xml",
                "ali-eido|{\"$id\":\"urn:emergency:uid:incidentid:",
                "ali-raw|'\u0002112\r541-555-0172'"
            })
    void eachOutputFormatIsADataFormat(String name, String start) throws Exception {
        routes(route -> route.from("direct:in").unmarshal("ali").marshal(name));

        assertThat(text(send(bytes(Screens.OREGON)).getMessage()))
                .startsWith(start)
                .contains("0172");
    }

    @Test
    void aPidfLoDocumentUnmarshalsToARecordWithItsHeadersAndABadOneFails() throws Exception {
        routes(route -> route.from("direct:in")
                .unmarshal("ali-pidf-lo")
                .to("dataformat:ali-eido:marshal?domain=psap.example.org"));
        String document = Pidf.WIRELESS;

        Message message = send(bytes(document)).getMessage();

        assertThat(message.getHeader(AliConstants.CALLBACK_NUMBER)).isEqualTo("9165550123");
        assertThat(text(message)).contains("\"issuingElementIdentification\":\"psap.example.org\"", "38.581572");
        assertThat(send(bytes(document + document)).getException()).hasMessageContaining("exactly one");
        assertThat(send(bytes(document.substring(0, 400))).getException()).hasMessageContaining("cut off");
    }

    @Test
    void jsonLinesUnmarshalToAStreamThatMarshalsAsOneDocument() throws Exception {
        routes(route -> route.from("direct:in")
                .unmarshal("nena")
                .marshal("ali-json")
                .unmarshal("ali-json")
                .marshal("ali-geojson"));

        assertThat(text(send(bytes(NenaFiles.inserts(2))).getMessage()))
                .startsWith("{\"type\":\"FeatureCollection\"")
                .contains("4805550000", "4805550001")
                .endsWith("]}\n");
    }

    @Test
    void anUnknownLayoutIsRefusedBeforeAnyMessage() {
        assertThatThrownBy(() -> routes(route -> route.from("direct:in").to("dataformat:ali:unmarshal?layout=ohio")))
                .rootCause()
                .hasMessageContaining("unknown layout 'ohio'");
    }

    @Test
    void aCaptureSplitsIntoItsFramesInYaml() throws Exception {
        yaml("""
                - from:
                    uri: direct:in
                    steps:
                      - to: dataformat:ali:unmarshal?layout=california-04,oregon&usingIterator=true
                      - split:
                          simple: ${body}
                          streaming: true
                          steps:
                            - to: mock:parts
                """);

        send(bytes(Screens.OREGON + "junk" + Screens.HEARTBEAT + Screens.CALIFORNIA));

        List<Message> parts = received("parts", 4);
        assertThat(headers(parts, AliConstants.KIND)).containsExactly("ali", "rejected", "heartbeat", "ali");
        assertThat(headers(parts, AliConstants.OFFSET)).containsExactly(0L, 487L, 491L, 494L);
    }

    @Test
    void bothFormatsMarshalAndUnmarshalInYaml() throws Exception {
        yaml("""
                - beans:
                    - name: oregon
                      type: io.aligateway.camel.AliDataFormat
                      properties:
                        layout: oregon
                - from:
                    uri: direct:in
                    steps:
                      - unmarshal:
                          custom: {ref: nena}
                      - split:
                          simple: ${body}
                          streaming: true
                          steps:
                            - marshal:
                                custom: {ref: oregon}
                            - unmarshal:
                                custom: {ref: ali}
                            - marshal:
                                custom: {ref: nena}
                            - to: mock:records
                """);

        send(bytes(NenaFiles.insert(7)));

        assertThat(text(received("records", 1).get(0)))
                .startsWith("I4805550007215           W JUNIPER AVE ")
                .hasSize(514);
    }

    @Test
    void aDroppedFileStreamsIntoASplitterWithABadRecordInItsPlace(@TempDir Path inbox) throws Exception {
        Files.write(
                inbox.resolve("daily.dat"),
                bytes(NenaFiles.file(
                        NenaFiles.insert(1),
                        NenaFiles.insert(2).substring(3),
                        NenaFiles.record("D", 3).text())));

        routes(route -> route.from("file:" + inbox + "?initialDelay=0")
                .unmarshal("nena")
                .split(route.body())
                .streaming()
                .to("mock:parts"));

        List<Message> parts = received("parts", 5);
        assertThat(headers(parts, AliConstants.KIND)).containsExactly("header", "nena", "rejected", "nena", "trailer");
        assertThat(headers(parts, AliConstants.FUNCTION)).containsExactly(null, "I", null, "D", null);
        assertThat(parts.get(2).getHeader(AliConstants.ERROR_CODE)).isEqualTo("bad-record-length");
        assertThat(headers(parts, Exchange.FILE_NAME)).containsOnly("daily.dat");
    }

    @Test
    void theFirstRecordIsRoutedLongBeforeTheLastIsRead() throws Exception {
        ByteArrayInputStream file = new ByteArrayInputStream(bytes(NenaFiles.inserts(2000)));
        List<Integer> unread = new ArrayList<>();
        camel.setStreamCaching(false);
        routes(route -> route.from("direct:in")
                .unmarshal("nena")
                .split(route.body())
                .streaming()
                .process(exchange -> unread.add(file.available())));

        send(file);

        assertThat(unread).hasSize(2002);
        assertThat(unread.get(0)).isGreaterThan(1500 * 514);
    }

    @Test
    void aWholeFileMarshalsBackToItsBytesButNeverPastARejection() throws Exception {
        routes(route -> route.from("direct:in").unmarshal("nena").marshal("nena"));

        assertThat(text(send(bytes(NenaFiles.inserts(3))).getMessage())).isEqualTo(NenaFiles.inserts(3));
        assertThat(send(bytes(NenaFiles.inserts(3).substring(0, 1028)))
                        .getException(AliFormatException.class)
                        .rejection()
                        .code())
                .isEqualTo("missing-trailer");
    }

    @Test
    void framesConvertToBytesAndMessagesToJson() throws Exception {
        routes(route -> route.from("direct:in")
                .convertBodyTo(Frame.class)
                .to("mock:frame")
                .convertBodyTo(AliMessage.class)
                .convertBodyTo(String.class)
                .to("mock:json")
                .marshal(new AliDataFormat("oregon")));

        Message result = send(bytes(Screens.OREGON)).getMessage();

        assertThat(text(received("frame", 1).get(0))).isEqualTo(Screens.OREGON);
        assertThat(received("json", 1).get(0).getBody(String.class))
                .startsWith("{\"kind\":\"ali\",\"layout\":\"oregon\"");
        assertThat(received("json", 1).get(0).getBody(AliRecord.class).esn()).isEqualTo("288");
        assertThat(text(result)).isEqualTo(Screens.OREGON);
    }

    @Test
    void optionsAreSetByGeneratedConfigurersAndDescribedInGeneratedMetadata() throws Exception {
        routes(route -> route.from("direct:in").to("dataformat:ali:unmarshal?layout=oregon&checkByte=true"));

        for (String name : List.of("ali-tcp-endpoint", AliDataFormat.class.getName(), NenaDataFormat.class.getName())) {
            assertThat(PluginHelper.getConfigurerResolver(camel).resolvePropertyConfigurer(name, camel))
                    .as(name)
                    .isNotNull();
        }
        assertThat(((DefaultCamelContext) camel).getComponentParameterJsonSchema("ali-tcp"))
                .contains("\"checkByte\"", "Whether a check byte follows each frame", "CamelAliPeer");
        assertThat(send(bytes(Screens.OREGON)).getException()).hasMessageContaining("no check byte follows ETX");
    }

    @Test
    void aListOfFramesGivesAsManyMessagesWithRejectionsInTheirPlaces() throws Exception {
        AliDataFormat format = new AliDataFormat(List.of(Layouts.named("oregon")), Rules.NONE);
        routes(route -> route.from("direct:batch").unmarshal(format));
        List<Object> batch = List.of(
                Frame.sound(Screens.bytes(Screens.call(1)), 7),
                Frame.sound(Screens.bytes(Screens.OREGON), 0),
                new Erase("04"));

        List<?> messages = camel.createProducerTemplate().requestBody("direct:batch", batch, List.class);

        assertThat(messages)
                .map(message -> ((AliMessage) message).kind())
                .containsExactly(Kind.REJECTED, Kind.ALI, Kind.ERASE);
        assertThat(((Rejection) messages.get(0)).offset()).isEqualTo(7);
    }

    @Test
    void aFileComesInBatchesFromACheckpointOn() throws Exception {
        List<List<Long>> batches = new ArrayList<>();
        routes(route -> route.from("direct:file")
                .to("dataformat:nena:unmarshal?batchSize=2")
                .split(route.body())
                .streaming()
                .process(part -> batches.add(((List<?>) part.getMessage().getBody())
                        .stream().map(record -> ((FileRecord) record).number()).toList())));

        camel.createProducerTemplate()
                .sendBodyAndHeader("direct:file", Screens.bytes(NenaFiles.inserts(5)), AliConstants.SKIP_RECORDS, 2);

        assertThat(batches).containsExactly(List.of(3L, 4L), List.of(5L, 6L), List.of(7L));
    }

    @Test
    void aMapIsMarshalledAsJsonOrAsCsvWithOrWithoutItsHeading() throws Exception {
        routes(route -> route.from("direct:in").to("log:unused"));
        Map<String, Object> values = Trees.of("id", "a-1", "name", "=Sample, Pat");
        ProducerTemplate template = camel.createProducerTemplate();

        assertThat(template.requestBody("dataformat:ali-json:marshal", values, String.class))
                .isEqualTo("{\"id\":\"a-1\",\"name\":\"=Sample, Pat\"}\n");
        assertThat(template.requestBody(
                        "dataformat:ali-json:marshal", Map.of("all", List.of(new Erase("04"))), String.class))
                .isEqualTo("{\"all\":[{\"kind\":\"erase\",\"position\":\"04\"}]}\n");
        assertThat(template.requestBody("dataformat:ali-csv:marshal", values, String.class)
                        .lines())
                .containsExactly("id,name", "a-1,\"'=Sample, Pat\"");
        assertThat(template.requestBodyAndHeader(
                                "dataformat:ali-csv:marshal", values, AliConstants.CSV_HEADING, false, String.class)
                        .lines())
                .containsExactly("a-1,\"'=Sample, Pat\"");
    }
}
