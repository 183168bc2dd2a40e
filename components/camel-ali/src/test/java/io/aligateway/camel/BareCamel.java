package io.aligateway.camel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.fixture.Loopback;
import io.aligateway.model.AliFormatException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.LambdaRouteBuilder;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.api.AfterEach;

/** A CamelContext with no Spring and nothing registered: all that the tests use is found on the class path. */
public abstract class BareCamel {

    protected final CamelContext camel = new DefaultCamelContext();
    protected final int port = Loopback.freePort();

    @AfterEach
    void stopCamel() {
        camel.stop();
    }

    protected void routes(LambdaRouteBuilder routes) throws Exception {
        RouteBuilder.addRoutes(camel, routes);
        camel.start();
    }

    protected void yaml(String routes) throws Exception {
        PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString("routes.yaml", routes));
        camel.start();
    }

    /** Sends a body into {@code direct:in}. */
    protected Exchange send(Object body) {
        try (ProducerTemplate template = camel.createProducerTemplate()) {
            return template.request(
                    "direct:in", exchange -> exchange.getMessage().setBody(body));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Consumes from a link into {@code mock:frames} and {@code mock:damaged}. */
    protected LinkStatus receive(String uri, LinkStatus.Listener listener) throws Exception {
        LinkStatus status = camel.getEndpoint(uri, LinkEndpoint.class).status();
        status.addListener(listener);
        routes(route -> route.from(uri)
                .onException(AliFormatException.class)
                .handled(true)
                .to("mock:damaged")
                .end()
                .to("mock:frames"));
        return status;
    }

    /** Waits until the mock endpoint has exactly this many messages. */
    protected List<Message> received(String mock, int count) {
        MockEndpoint endpoint = camel.getEndpoint("mock:" + mock, MockEndpoint.class);
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> assertThat(endpoint.getReceivedExchanges()).hasSize(count));
        return endpoint.getReceivedExchanges().stream()
                .map(Exchange::getMessage)
                .toList();
    }

    protected static List<Object> headers(List<Message> messages, String name) {
        return messages.stream().map(message -> message.getHeader(name)).toList();
    }

    protected static String text(Message message) {
        return new String(message.getBody(byte[].class), ISO_8859_1);
    }
}
