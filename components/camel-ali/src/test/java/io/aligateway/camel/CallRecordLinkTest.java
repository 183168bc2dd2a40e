package io.aligateway.camel;

import static io.aligateway.fixture.VestaRecords.WITH_ROW_ENDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.VestaRecords;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import org.junit.jupiter.api.Test;

class CallRecordLinkTest extends BareCamel {

    private static final String LAYOUT = VestaRecords.LAYOUT.toString();

    @Test
    void aTcpLinkRoutesEachRecordWhole() throws Exception {
        decode("ali-tcp://127.0.0.1:" + port + "?layout=" + LAYOUT);

        try (Loopback cpe = new Loopback(port)) {
            cpe.send(WITH_ROW_ENDS.withScreen(1) + WITH_ROW_ENDS.withoutScreen(2));

            assertThat(headers(received("messages", 2), AliConstants.KIND)).containsExactly("ali", "no-screen");
            assertThat(received("messages", 2).get(0).getHeader(AliConstants.RAW))
                    .isEqualTo(Screens.bytes(WITH_ROW_ENDS.withScreen(1)));
            assertThat(cpe.finish()).isEmpty();
        }
    }

    @Test
    void afterTheTimeOutARecordWithoutItsEndIsPassedOnAndHalfAScreenIsNot() throws Exception {
        decode("ali-tcp://127.0.0.1:" + port + "?frameTimeout=200&layout=" + LAYOUT);
        String record = WITH_ROW_ENDS.withScreen(1);

        try (Loopback cpe = new Loopback(port)) {
            cpe.send(record.substring(0, record.indexOf("SIP")));
            assertThat(headers(received("messages", 1), AliConstants.CALLBACK_NUMBER))
                    .containsExactly(VestaRecords.callback(1));
            cpe.send(record.substring(0, record.indexOf("HARBOR")));

            assertThat(received("damaged", 1).get(0).getBody(Frame.class).damage())
                    .isEqualTo(Damage.CUT_OFF);
        }
    }

    @Test
    void theDataFormatReadsOneRecordOrAFileOfThem() throws Exception {
        routes(route -> {
            route.from("direct:in").to("dataformat:ali:unmarshal?layout=" + LAYOUT);
            route.from("direct:file")
                    .to("dataformat:ali:unmarshal?usingIterator=true&layout=" + LAYOUT)
                    .split(route.body())
                    .streaming()
                    .to("mock:messages");
        });

        assertThat(send(Screens.bytes(WITH_ROW_ENDS.withScreen(1)))
                        .getMessage()
                        .getBody(AliRecord.class)
                        .get(Field.RECORD_TIME))
                .isEqualTo(VestaRecords.arrival(1));
        camel.createProducerTemplate().sendBody("direct:file", Screens.bytes(WITH_ROW_ENDS.stream(4)));
        assertThat(headers(received("messages", 2), AliConstants.CALLBACK_NUMBER))
                .containsExactly(VestaRecords.callback(0), VestaRecords.callback(2));
    }

    private void decode(String uri) throws Exception {
        routes(route -> route.from(uri)
                .onException(AliFormatException.class)
                .handled(true)
                .to("mock:damaged")
                .end()
                .unmarshal(new AliDataFormat(LAYOUT))
                .to("mock:messages"));
    }
}
