package io.aligateway.camel.bid;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.bid.Bid;
import io.aligateway.camel.BareCamel;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import java.net.ServerSocket;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AliBidTest extends BareCamel {

    @Test
    void ofTwoHostsTheOneThatAnswersIsTaken() throws Exception {
        try (ServerSocket mute = Loopback.listen(0)) {
            routes(route -> {
                route.from("ali-tcp://127.0.0.1:" + port + "?bids=true&ack=true&checkByte=true")
                        .setBody(exchange -> Screens.bytes("\u00022"
                                + exchange.getMessage().getBody(Bid.class).position() + "\r\u0003"));
                route.from("direct:in")
                        .to("ali-bid:127.0.0.1:" + mute.getLocalPort() + ",127.0.0.1:" + port
                                + "?position=07&checkByte=true&timeout=20s");
            });

            assertThat(text(send("4805550123").getMessage())).isEqualTo(Screens.checked("\u0002207\r\u0003"));
            try (Loopback asked = new Loopback(mute.accept())) {
                assertThat(asked.read(16)).isEqualTo("480555012307017\r");
            }
        }
    }

    @Test
    void withNoAnswerTheExchangeFailsAndNamesTheHost() throws Exception {
        routes(route -> route.from("direct:in").to("ali-bid:127.0.0.1:" + port + "?timeout=2s"));

        assertThat(send("4805550123").getException()).hasMessageContaining("127.0.0.1:" + port);
    }

    @ParameterizedTest
    @CsvSource({"4805550123,08,a reply about another number", "5205550460,07,'a reply for position 08, not 07'"})
    void aReplyToAnotherBidIsToldOfAndNotPassedOn(String number, String position, String cause) throws Exception {
        try (ServerSocket server = Loopback.listen(port)) {
            routes(route ->
                    route.from("direct:in").to("ali-bid:127.0.0.1:" + port + "?timeout=20s&position=" + position));
            CompletableFuture<Exchange> bid = CompletableFuture.supplyAsync(() -> send(number));
            try (Loopback host = new Loopback(server.accept())) {
                host.read(16);
                host.send(Screens.CENTURYLINK);
            }

            assertThat(bid.join().getException()).hasMessageContaining(cause);
        }
    }
}
