package io.aligateway.camel.tcp;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Loopback.NAK;
import static io.aligateway.fixture.Screens.call;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.AliDataFormat;
import io.aligateway.camel.BareCamel;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.model.AliFormatException;
import java.net.ServerSocket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListeningConsumerTest extends BareCamel {

    private final String uri = "ali-tcp://127.0.0.1:" + port + "?checkByte=true&ack=true";

    @Test
    void eachFrameIsAcknowledgedInOrderAlsoWhenAllComeInOneReadInYaml() throws Exception {
        yaml("""
                - from:
                    uri: ali-tcp:127.0.0.1:%d
                    parameters: {checkByte: true, ack: true, mode: listen}
                    steps:
                      - to: dataformat:ali:unmarshal?layout=centurylink-30w
                      - to: mock:calls
                """.formatted(port));

        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(checked(call(1)) + checked(call(2)) + checked(Screens.ERASE))
                            .finish())
                    .isEqualTo(ACK.repeat(3));
        }

        List<Message> calls = received("calls", 3);
        assertThat(headers(calls, AliConstants.CALLBACK_NUMBER)).containsExactly("5205550001", "5205550002", null);
        assertThat(calls.get(0).getHeader(AliConstants.PEER, String.class)).startsWith("127.0.0.1:");
    }

    @Test
    void theAnswerWaitsForTheRouteAndIsNakIfItFails() throws Exception {
        routes(route -> route.from(uri).unmarshal(new AliDataFormat("oregon")).to("mock:calls"));

        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(Screens.CALIFORNIA)).isEqualTo(NAK);
            assertThat(host.exchange(Screens.OREGON)).isEqualTo(ACK);
        }
        received("calls", 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeadLetteredFrameIsAcknowledgedOnlyIfTheRouteSaysSo(boolean told) throws Exception {
        routes(route -> {
            route.errorHandler(route.deadLetterChannel("direct:dead"));
            route.from(uri).throwException(new IllegalStateException("no disk"));
            route.from("direct:dead")
                    .filter(route.constant(told))
                    .setHeader(AliConstants.ACKNOWLEDGE, route.constant(true));
        });

        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(Screens.OREGON)).isEqualTo(told ? ACK : NAK);
        }
    }

    @Test
    void damageGoesToTheErrorHandlerWithItsBytesAndTheLinkStaysOpen() throws Exception {
        routes(route -> {
            route.onException(AliFormatException.class)
                    .handled(true)
                    .setHeader(AliConstants.ACKNOWLEDGE, route.constant(true))
                    .to("mock:damaged");
            route.from(uri).to("mock:sound");
        });
        String wrong = checked(call(1)).replace("4410", "4418");

        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(wrong + "ATZ" + checked(call(2)) + call(3).substring(0, 40))
                            .finish())
                    .isEqualTo(NAK + ACK);
        }

        assertThat(received("damaged", 3))
                .extracting(BareCamel::text)
                .containsExactly(wrong, "ATZ", call(3).substring(0, 40));
        assertThat(received("sound", 1)).extracting(BareCamel::text).containsExactly(checked(call(2)));
    }

    @Test
    void withoutAckNotOneByteIsWritten() throws Exception {
        routes(route -> route.from("ali-tcp://127.0.0.1:" + port).to("mock:frames"));

        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(call(1) + "noise" + call(2)).finish()).isEmpty();
        }
        received("frames", 2);
    }

    @Test
    void stoppingAnswersTheFrameInHandBeforeItCloses() throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        routes(route -> route.from(uri)
                .process(exchange -> {
                    entered.countDown();
                    await().until(camel::isStopping);
                })
                .to("mock:frames"));

        try (Loopback host = new Loopback(port)) {
            host.send(checked(call(1)));
            entered.await();
            camel.stop();

            assertThat(host.readToEnd()).isEqualTo(ACK);
        }
    }

    @Test
    void aPortInUseIsNamed() throws Exception {
        try (ServerSocket other = Loopback.listen(port)) {
            assertThatThrownBy(() -> routes(route -> route.from(uri).to("mock:frames")))
                    .hasStackTraceContaining(
                            "cannot listen on 127.0.0.1:" + other.getLocalPort() + ": another program has the port");
        }
    }

    @Test
    void aRouteThatBlocksDelaysNoOtherConnectionAndAnIdleConnectionKeepsNoThread() throws Exception {
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        routes(route -> route.from(uri).to("mock:frames").process(exchange -> {
            used.add(Thread.currentThread());
            if (text(exchange.getMessage()).equals(checked(call(1)))) {
                released.get(30, TimeUnit.SECONDS);
            }
        }));

        try (Loopback slow = new Loopback(port);
                Loopback quick = new Loopback(port)) {
            slow.send(checked(call(1)));
            received("frames", 1);
            assertThat(quick.exchange(checked(call(2)))).isEqualTo(ACK);
            released.complete(true);
            received("frames", 2);

            Waiting.patiently().until(() -> used.size() == 2 && used.stream().noneMatch(Thread::isAlive));
            assertThat(quick.exchange(checked(call(3)))).isEqualTo(ACK);
            assertThat(slow.finish()).isEqualTo(ACK);
        }
    }

    @Test
    void aRouteThatEndsOnAnotherThreadIsAnsweredFromItsEndInOrder() throws Exception {
        camel.getEndpoint(uri, LinkEndpoint.class).routeNeverBlocks();
        routes(route -> route.from(uri)
                .delay(20)
                .asyncDelayed()
                .unmarshal(new AliDataFormat("centurylink-30w"))
                .to("mock:calls"));

        try (Loopback host = new Loopback(port)) {
            assertThat(host.send(checked(call(1)) + checked(Screens.OREGON) + checked(call(2)))
                            .finish())
                    .isEqualTo(ACK + NAK + ACK);
        }

        assertThat(headers(received("calls", 2), AliConstants.CALLBACK_NUMBER))
                .containsExactly("5205550001", "5205550002");
    }
}
