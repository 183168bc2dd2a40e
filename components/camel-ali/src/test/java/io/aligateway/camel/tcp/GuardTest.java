package io.aligateway.camel.tcp;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.call;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.camel.BareCamel;
import io.aligateway.camel.link.LinkCounter;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Waiting;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may connect, TLS, and Telnet. */
class GuardTest extends BareCamel {

    private static final String TELNET_OFFERS =
            "\u00FF\u00FB\u0001" + "\u00FF\u00FD\u0000" + "\u00FF\u00FA\u002C\u006B\u0002\u00FF\u00F0";

    @TempDir
    private static Path keys;

    private final String uri = "ali-tcp://127.0.0.1:" + port + "?checkByte=true&ack=true";

    @BeforeAll
    static void makeCertificates() throws Exception {
        for (String name : List.of("server", "client", "stranger")) {
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-alias",
                            name,
                            "-dname",
                            "CN=" + name,
                            "-ext",
                            "SAN=" + (name.equals("server") ? "ip:127.0.0.1" : "dns:" + name + ".example"),
                            "-keystore",
                            keys.resolve(name).toString(),
                            "-storepass",
                            "secret")
                    .start();
            assertThat(keytool.waitFor()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"'192.0.2.7,127.0.0.0/8',true", "127.0.0.1,true", "'127.0.0.2,::1',false"})
    void onlyAnAllowedAddressIsServed(String list, boolean served) throws Exception {
        LinkStatus status = receive(uri + "&allowedAddresses=" + list, (state, detail) -> {});

        try (Loopback host = new Loopback(port)) {
            assertThat(served ? host.exchange(call(1)) : host.readToEnd()).isEqualTo(served ? ACK : "");
        }
        assertThat(status.count(LinkCounter.REFUSED_CONNECTIONS)).isEqualTo(served ? 0 : 1);
    }

    @Test
    void aConnectionPastTheLimitIsClosedAndTheOthersGoOn() throws Exception {
        receive(uri + "&maxConnections=1", (state, detail) -> {});

        try (Loopback first = new Loopback(port);
                Loopback second = new Loopback(port)) {
            assertThat(second.readToEnd()).isEmpty();
            assertThat(first.exchange(call(1))).isEqualTo(ACK);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "server,client,server,true",
        "server,stranger,server,false",
        "server,,server,false",
        "server,client,stranger,false",
        "stranger,client,stranger,false"
    })
    void tlsNeedsATrustedCertificateOnEachSideAndTheServersName(
            String serverKey, String clientKey, String clientTrusts, boolean delivered) throws Exception {
        RouteBuilder.addRoutes(
                camel,
                route -> route.from("direct:in")
                        .to(uri + "&mode=connect&tls=true" + (clientKey == null ? "" : store("keyStore", clientKey))
                                + store("trustStore", clientTrusts)));
        LinkStatus server = receive(
                uri + "&tls=true&needClientAuth=true" + store("keyStore", serverKey) + store("trustStore", "client"),
                (state, detail) -> {});

        if (delivered) {
            Waiting.patiently().until(() -> !send(bytes(call(1))).isFailed());
            assertThat(text(received("frames", 1).get(0))).isEqualTo(checked(call(1)));
        } else {
            Waiting.patiently().until(() -> server.count(LinkCounter.REFUSED_CONNECTIONS) > 0);
            assertThat(server.state()).isEqualTo(LinkState.DOWN);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "keyStore=server.p12|need tls=true",
                "tls=true|needs a keyStore",
                "tls=true&keyStore=missing.p12|missing.p12: no such file",
                "allowedAddresses=example.org|is no address or subnet",
                "mode=connect&allowedAddresses=127.0.0.1|only with mode=listen",
                "frameTimeout=0|must be above 0"
            })
    void optionsThatCannotWorkAreRefused(String options, String complaint) {
        assertThatThrownBy(() -> camel.getEndpoint(uri + "&" + options)).hasMessageContaining(complaint);
    }

    @Test
    void telnetCommandsAreTakenOutEvenWithinAFrameAndAnswered() throws Exception {
        receive(uri + "&telnet=true", (state, detail) -> {});
        String frame = checked(call(1).replace("Sample", "Sampl\u00FF"));
        String escaped = frame.replace("\u00FF", "\u00FF\u00FF");

        try (Loopback server = new Loopback(port)) {
            assertThat(server.send(TELNET_OFFERS + escaped.substring(0, 9) + TELNET_OFFERS + escaped.substring(9))
                            .finish())
                    .isEqualTo("\u00FF\u00FE\u0001" + "\u00FF\u00FB\u0000" + ACK);
        }
        assertThat(text(received("frames", 1).get(0))).isEqualTo(frame);
    }

    @Test
    void aPassiveTapDoesNotEvenAnswerTelnet() throws Exception {
        receive("ali-tcp://127.0.0.1:" + port + "?telnet=true", (state, detail) -> {});

        try (Loopback server = new Loopback(port)) {
            assertThat(server.send(TELNET_OFFERS + call(1) + call(1)).finish()).isEmpty();
        }
        received("frames", 2);
    }

    private static String store(String option, String name) {
        return "&" + option + "=" + keys.resolve(name) + "&" + option + "Password=secret";
    }
}
