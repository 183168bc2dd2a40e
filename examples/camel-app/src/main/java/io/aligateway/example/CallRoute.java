package io.aligateway.example;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.AliDataFormat;
import org.apache.camel.builder.RouteBuilder;

/** Takes an ALI host's spills on a port, and hands each call on as JSON. */
public final class CallRoute extends RouteBuilder {

    private final int port;

    public CallRoute(int port) {
        this.port = port;
    }

    @Override
    public void configure() {
        from("ali-tcp://127.0.0.1:" + port + "?checkByte=true&ack=true")
                .unmarshal(new AliDataFormat("oregon"))
                .filter(header(AliConstants.KIND).isEqualTo("ali"))
                .convertBodyTo(String.class)
                .to("seda:calls");
    }
}
