package io.aligateway.camel.netty;

import static io.aligateway.fixture.Loopback.ACK;
import static io.aligateway.fixture.Loopback.NAK;
import static io.aligateway.fixture.Screens.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.AliDataFormat;
import io.aligateway.camel.BareCamel;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.screen.Layouts;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class NettyCodecTest extends BareCamel {

    @Test
    void eachConnectionHasItsOwnDecoderWhichKeepsWhatACloseCutsOff() {
        AliDecoderFactory factory = new AliDecoderFactory();
        EmbeddedChannel first = new EmbeddedChannel(factory.newChannelHandler());
        EmbeddedChannel second = new EmbeddedChannel(factory.newChannelHandler());

        first.writeInbound(Unpooled.wrappedBuffer(bytes(Screens.OREGON.substring(0, 100))));
        second.writeInbound(Unpooled.wrappedBuffer(bytes(Screens.HEARTBEAT + Screens.STX + "2")));
        first.writeInbound(Unpooled.wrappedBuffer(bytes(Screens.OREGON.substring(100))));
        second.finish();

        assertThat(first.inboundMessages()).containsExactly(Frame.sound(bytes(Screens.OREGON), 0));
        assertThat(second.inboundMessages()).extracting("damage").containsExactly(null, Damage.CUT_OFF);
    }

    @Test
    void aPlainNettyRouteReceivesAndAnswersInYaml() throws Exception {
        yaml("""
                - beans:
                    - name: aliDecoder
                      type: io.aligateway.camel.netty.AliDecoderFactory
                      properties: {checkByte: true}
                    - name: aliEncoder
                      type: io.aligateway.camel.netty.AliEncoderFactory
                - from:
                    uri: "netty:tcp://127.0.0.1:%d?decoders=#aliDecoder&encoders=#aliEncoder"
                    steps:
                      - to: dataformat:ali:unmarshal?layout=oregon
                      - to: mock:calls
                      - setBody:
                          constant: {expression: "\\x06", resultType: "byte[]", trim: false}
                """.formatted(port));

        try (Loopback host = new Loopback(port)) {
            assertThat(host.exchange(Screens.CALIFORNIA)).isEqualTo(NAK);
            assertThat(host.exchange(Screens.OREGON)).isEqualTo(ACK);
        }
        assertThat(headers(received("calls", 1), AliConstants.NUMBER)).containsExactly("5415550172");
    }

    @Test
    void aPlainNettyRouteSendsMarshalledFramesWithTheirCheckByte() throws Exception {
        AliEncoderFactory encoder = new AliEncoderFactory();
        encoder.setCheckByte(true);
        camel.getRegistry().bind("aliEncoder", encoder);
        routes(route -> route.from("direct:in")
                .marshal(new AliDataFormat("oregon"))
                .to("netty:tcp://127.0.0.1:" + port + "?sync=false&encoders=#aliEncoder"));

        try (ServerSocket cad = Loopback.listen(port)) {
            assertThat(send(Layouts.named("oregon").decode(bytes(Screens.OREGON)))
                            .getException())
                    .isNull();
            try (Loopback connection = new Loopback(cad.accept())) {
                assertThat(connection.read(488)).isEqualTo(Screens.checked(Screens.OREGON));
            }
        }
    }
}
