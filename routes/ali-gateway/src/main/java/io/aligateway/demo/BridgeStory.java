package io.aligateway.demo;

import io.aligateway.link.Frame;
import io.aligateway.ng911.held.HeldRequest;
import io.aligateway.pidf.PidfLo;
import io.aligateway.simulation.Cad;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Both directions of the bridge to NG9-1-1, played once against the demo's gateway through its real ports. */
final class BridgeStory implements AutoCloseable {

    private static final String REQUEST = """
            <locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held">
              <device xmlns="urn:ietf:params:xml:ns:geopriv:held:id"><uri>tel:+1%s</uri></device>
            </locationRequest>""".formatted(CarrierStory.PANI);

    private static final String DOCUMENT = """
            <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
                xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:gml="http://www.opengis.net/gml" entity="tel:+19165550123">
              <tuple id="fix"><status><gp:geopriv>
                <gp:location-info>
                  <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
                    <gml:pos>38.581572 -121.4944</gml:pos><gs:radius uom="urn:ogc:def:uom:EPSG::9001">12</gs:radius>
                  </gs:Circle>
                </gp:location-info>
                <gp:usage-rules/><gp:method>A-GPS</gp:method>
              </gp:geopriv></status><timestamp>%s</timestamp></tuple>
            </presence>""";

    private final int heldPort = Demo.freePort(0);
    private final int cadPort = Demo.freePort(0);
    private final Cad cad = new Cad(Peer.dialling(cadPort));

    BridgeStory() throws IOException {}

    /** An item for the list of sinks. */
    String sink() {
        return "{name: legacy-cad, to: \"ali-tcp://127.0.0.1:%d?checkByte=true&ack=true\", format: california-04, when: \"$[?(@.feed == 'ng911')]\"}"
                .formatted(cadPort);
    }

    String sections() {
        return """
                held:
                  port: %d
                  allowedAddresses: [127.0.0.1]
                ng911:
                  domain: psap.example.org
                  provider: {companyId: DEMO, name: Sample County 911, contact: 480-555-0100}
                """.formatted(heldPort);
    }

    void tell(DemoClient console, Consumer<String> say) throws IOException, InterruptedException {
        BlockingQueue<Frame> screens = listen();
        String url = "http://127.0.0.1:" + heldPort + "/held";
        String answer = DemoClient.send(HttpRequest.newBuilder(URI.create(url)), HeldRequest.MEDIA_TYPE, REQUEST)
                .body();
        say.accept("\n5. NG9-1-1 equipment asks the HELD server at " + url + " for " + CarrierStory.PANI
                + ". From its answer:\n");
        Stream.of("locationURI", "gml:pos", "gs:radius", "ServiceType", "Comment")
                .flatMap(name -> Pattern.compile("<" + name + "[^>]*>[^<]*</" + name + ">")
                        .matcher(answer)
                        .results())
                .forEach(element -> say.accept("   " + element.group()));

        String document = DOCUMENT.formatted(Instant.now().truncatedTo(ChronoUnit.SECONDS));
        say.accept("\n6. An NG9-1-1 call is posted as PIDF-LO, and reaches a legacy CAD as a California screen:\n\n"
                + document.indent(3) + "   -> "
                + console.post("/api/feeds/ng911?position=03", PidfLo.MEDIA_TYPE, document) + "\n");
        Frame screen = screens.poll(1, TimeUnit.MINUTES);
        if (screen == null) {
            throw new IOException("the demo's CAD got no screen");
        }
        CarrierStory.show("california-04", screen, say);
    }

    /** The CAD stays connected for as long as the demo runs. */
    private BlockingQueue<Frame> listen() {
        BlockingQueue<Frame> first = new LinkedBlockingQueue<>(1);
        Thread thread = new Thread(
                () -> {
                    try {
                        for (Frame frame = cad.next(); frame != null; frame = cad.next()) {
                            first.offer(frame);
                        }
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "demo-cad");
        thread.setDaemon(true);
        thread.start();
        return first;
    }

    @Override
    public void close() {
        cad.close();
    }
}
