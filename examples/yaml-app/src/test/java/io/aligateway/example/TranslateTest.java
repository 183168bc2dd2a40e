package io.aligateway.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.Cad;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.apache.camel.main.Main;
import org.junit.jupiter.api.Test;

class TranslateTest {

    @Test
    void anOregonScreenReachesTheCadAsCalifornias() throws Exception {
        byte[] spill = Layouts.named("oregon")
                .encode(AliJson.read("{\"number\": \"5035550142\", \"address\": {\"street\": \"ALDER ST\"}}"));
        int port = freePort();
        Main camel = new Main();

        try (ServerSocket cadPort = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Cad cad = new Cad(Peer.listening(cadPort));
                AliHost host = new AliHost(Peer.dialling(port), Duration.ofSeconds(30))) {
            // The host's ACK waits for the CAD's, so the CAD needs a thread of its own.
            FutureTask<Frame> received = new FutureTask<>(cad::next);
            new Thread(received).start();
            camel.addOverrideProperty("host.port", "" + port);
            camel.addOverrideProperty("cad.port", "" + cadPort.getLocalPort());
            camel.start();

            host.send(spill);

            AliRecord call = Layouts.named("california-04").decode(received.get(30, TimeUnit.SECONDS));
            assertEquals("5035550142", call.number());
            assertEquals("ALDER ST", call.address().street());
        } finally {
            camel.stop();
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0)) {
            return probe.getLocalPort();
        }
    }
}
