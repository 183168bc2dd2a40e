package io.aligateway.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.Fault;
import io.aligateway.simulation.InventedCalls;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import java.io.IOException;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.ConsumerTemplate;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class CallRouteTest {

    private static final Layout OREGON = Layouts.named("oregon");

    @Test
    void everyCallOfAHostThatDamagesHalfItsFramesComesOutAsJson() throws Exception {
        int port = freePort();
        InventedCalls messages = new InventedCalls("oregon", 10, 1, () -> LocalDateTime.of(2026, 5, 14, 13, 7));
        Mischief mischief = new Mischief(Set.of(Fault.BAD_CHECK_BYTE), 0.5, Duration.ZERO, 1);
        int screens = 0;

        try (CamelContext camel = new DefaultCamelContext();
                AliHost host = new AliHost(Peer.dialling(port).with(mischief), Duration.ofSeconds(30))) {
            camel.addRoutes(new CallRoute(port));
            camel.start();
            ConsumerTemplate calls = camel.createConsumerTemplate();
            while (messages.hasNext()) {
                AliMessage message = messages.next();
                byte[] frame = OREGON.encode(message);
                host.send(frame);
                if (message instanceof AliRecord) {
                    assertEquals(
                            AliJson.write(OREGON.decode(frame)), calls.receiveBody("seda:calls", 30_000, String.class));
                    screens++;
                }
            }
        }

        assertTrue(screens >= 10, "each of the 10 calls has a screen");
    }

    @Test
    void theLibraryBringsNoSpring() {
        assertFalse(System.getProperty("java.class.path").contains("springframework"));
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0)) {
            return probe.getLocalPort();
        }
    }
}
