package io.aligateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.AliDataFormat;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

/** The README's Camel route is this one, compiled and run. */
class ReadmeExampleTest {

    @Test
    void theRouteWorksAndTheReadmeHasItWordForWord() throws Exception {
        int port = Loopback.freePort();
        Queue<Object> bodies = new ConcurrentLinkedQueue<>();
        try (DefaultCamelContext camel = new DefaultCamelContext()) {
            camel.getPropertiesComponent().addInitialProperty("ali.port", Integer.toString(port));
            camel.addRoutes(new RouteBuilder() {
                @Override
                public void configure() {
                    // README from here
                    from("ali-tcp://127.0.0.1:{{ali.port}}?checkByte=true&ack=true")
                            .unmarshal(new AliDataFormat("centurylink-30w"))
                            .filter(header(AliConstants.KIND).isEqualTo("ali"))
                            .convertBodyTo(String.class) // JSON
                            .to("direct:calls");
                    // README to here
                    from("direct:calls")
                            .process(
                                    exchange -> bodies.add(exchange.getMessage().getBody()));
                }
            });
            camel.start();
            try (Loopback host = new Loopback(port)) {
                assertThat(host.exchange(Screens.HEARTBEAT) + host.exchange(Screens.CENTURYLINK))
                        .isEqualTo(Loopback.ACK.repeat(2));
            }
        }

        assertThat(bodies).singleElement().asString().contains("\"callbackNumber\":\"5205550136\"");
        String source = Files.readString(Path.of("src/test/java/io/aligateway/ReadmeExampleTest.java"));
        assertThat(Files.readString(Path.of("../../README.md")))
                .containsIgnoringWhitespaces(source.split("// README (from|to) here")[1]);
    }
}
