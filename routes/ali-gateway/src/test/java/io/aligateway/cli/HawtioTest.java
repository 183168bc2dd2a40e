package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.tree.Trees;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class HawtioTest extends RunningConsole {
    private static final String AUDIT = "SELECT who, action, subject FROM audit ORDER BY seq";

    @Test
    void whatChangesSomethingIsAuditedHoweverItIsSentAndLookingIsNot() throws Exception {
        serve("");
        String route =
                "org.apache.camel:context=" + gateway.camel().getManagementName() + ",type=routes,name=\"database\"";

        onRoute("decode-cpe", "dumpRouteAsXml", "stop");
        get("/actuator/jolokia/exec/" + route.replace("\"", "%22") + "/reset()", ADMIN);
        ask(
                request(
                        "POST",
                        "/actuator/jolokia",
                        Trees.write(List.of(
                                Trees.of("type", "read", "mbean", route),
                                Trees.of(
                                        "type",
                                        "write",
                                        "mbean",
                                        route,
                                        "attribute",
                                        "StatisticsEnabled",
                                        "value",
                                        false)))),
                ADMIN);
        jolokia("context", "\"ali-gateway\"", "sendStringBody", "log:any?password=hush", Screens.call(1));

        assertThat(journal().rows(AUDIT))
                .containsExactly(
                        "script|jmx|routes decode-cpe: stop()",
                        "script|jmx|routes database: reset()",
                        "script|jmx|routes database: StatisticsEnabled = false",
                        "script|jmx|context ali-gateway: sendStringBody(log:any?password=xxxxxx");
    }

    @Test
    void aStepThatStoresFramesCannotBeSwitchedOff() throws Exception {
        serve("");
        String step = ((DefaultCamelContext) gateway.camel())
                .getRouteDefinition("feed-cpe")
                .getOutputs()
                .get(0)
                .getId();

        assertThat(jolokia("processors", "\"" + step + "\"", "disable()")
                        .path("error")
                        .asText())
                .contains("stop the route instead");

        send(Screens.call(1));
        database().expect("SELECT callback_number FROM ali_message", "5205550001");
        assertThat(journal().rows(AUDIT)).containsExactly("script|jmx-refused|processors " + step + ": disable()");
    }

    @Test
    void theTracerKeepsNothingUntilItIsStartedAndBothStartingAndReadingAreAudited() throws Exception {
        webhook.start();
        serve("sinks: [{name: hook, to: \"http://127.0.0.1:" + webhook.port
                + "/?token=hush\"}, {name: cad, to: \"file:out\", format: oregon}]");
        jolokia("tracer", "BacklogTracer", "setEnabled", false);
        jolokia("tracer", "BacklogTracer", "dumpAllTracedMessagesAsXml()");
        send(Screens.call(1));
        webhook.expect("callbackNumber", "5205550001");

        jolokia("tracer", "BacklogTracer", "setEnabled", true);
        send(Screens.call(2));
        drop("a.dat", NenaFiles.inserts(3));

        webhook.expect("callbackNumber", "5205550001", "5205550002");
        assertThat(report("a.dat").path("applied").asInt()).isEqualTo(3);
        String xml = jolokia("tracer", "BacklogTracer", "dumpAllTracedMessagesAsXml()")
                .path("value")
                .asText();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("5205550002", "sink-cad")
                .doesNotContain("5205550001", "hush");
        assertThat(journal().rows(AUDIT))
                .containsExactly(
                        "script|jmx|tracer BacklogTracer: setEnabled(true)", "script|view-trace|tracer BacklogTracer");
    }

    @Test
    void everyStepHasALabelThatFitsItsBoxAndEveryRouteItsPartsGroup() throws Exception {
        carrier = "{name: sample, poll: \"sftp://us@127.0.0.1:%d/in?password=hush\"}".formatted(Loopback.freePort());
        serve("""
                msag: {quietSeconds: 0}
                retention: {calls: 9d}
                aliService: {from: "ali-tcp://127.0.0.1:%d", layout: oregon}
                sinks:
                  - {name: hook, to: "http://127.0.0.1:%d/?token=hush", format: oregon, redact: [customerName], kinds: [nena]}
                """.formatted(Loopback.freePort(), webhook.port));

        String xml = jolokia("context", "\"ali-gateway\"", "dumpRoutesAsXml()")
                .path("value")
                .asText();

        assertThat(labels(xml, "decode-cpe", "feed cpe"))
                .containsExactly("From journal:frames", "Unmarshal ali", "To journal:events");
        assertThat(labels(xml, "sink-hook", "sink hook"))
                .containsExactly(
                        "From journal:events", "Redact the event", "Marshal ali", "Set the headers", "To http");
        assertThat(labels(xml, "load-sample", "carrier sample")).contains("Unmarshal nena", "To database:records");
        assertThat(labels(xml, "service-ali", "service ali")).contains("To database:lookup", "Marshal ali");
        assertThat(labels(xml))
                .filteredOn(label -> !label.matches("From (direct|timer):.*"))
                .hasSizeGreaterThan(40)
                .allSatisfy(label -> assertThat(label).hasSizeLessThan(20).doesNotMatch("(From|To|Process) ?"));
        assertThat(xml).doesNotContain("hush", "<marshal", "<unmarshal", "onException");
    }

    private static List<String> labels(String xml, String route, String group) {
        String own = xml.substring(xml.indexOf("<route id=\"" + route + "\"")).split("</route>")[0];
        assertThat(own).contains("group=\"" + group + "\"");
        return labels(own);
    }

    /** As Hawtio makes them. */
    private static List<String> labels(String xml) {
        return Pattern.compile("<(from|to|process) id=\"([^\"]*)\"( customId=\"true\")?(?:[^>]* uri=\"([^\"?]*))?")
                .matcher(xml)
                .results()
                .map(step -> step.group(3) != null
                        ? step.group(2)
                        : Map.of("from", "From ", "to", "To ", "process", "Process")
                                        .get(step.group(1))
                                + requireNonNullElse(step.group(4), ""))
                .toList();
    }
}
