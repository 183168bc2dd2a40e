package io.aligateway.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.aligateway.json.AliJson;
import io.aligateway.screen.Layouts;
import java.net.ServerSocket;
import java.net.Socket;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class CallRouteTest {

    private static final int ACK = 6;

    @Test
    void aSpillIsAcknowledgedAndComesOutAsJson() throws Exception {
        byte[] spill = Layouts.named("oregon").encode(AliJson.read("{\"kind\": \"ali\", \"number\": \"5035550142\"}"));
        int port;
        try (ServerSocket free = new ServerSocket(0)) {
            port = free.getLocalPort();
        }
        try (CamelContext camel = new DefaultCamelContext()) {
            camel.addRoutes(new CallRoute(port));
            camel.start();
            try (Socket host = new Socket("127.0.0.1", port)) {
                host.setSoTimeout(30_000);
                host.getOutputStream().write(spill);
                assertEquals(ACK, host.getInputStream().read());
            }
            String call = camel.createConsumerTemplate().receiveBody("seda:calls", 30_000, String.class);
            assertTrue(call.contains("\"number\":\"5035550142\""), call);
        }
    }

    @Test
    void theLibraryBringsNoSpring() {
        assertFalse(System.getProperty("java.class.path").contains("springframework"));
    }
}
