package io.aligateway.camel.bid;

import io.aligateway.bid.Bid;
import io.aligateway.bid.BidClient;
import io.aligateway.link.Frame;
import java.time.Duration;
import java.util.List;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;
import org.apache.camel.support.DefaultProducer;

/** Ask ALI hosts for the ALI of a number, and take the first answer. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = "ali-bid",
        title = "ALI bid",
        syntax = "ali-bid:hosts",
        producerOnly = true,
        category = Category.NETWORKING)
public class AliBidEndpoint extends DefaultEndpoint {

    @UriPath(description = "One or two ALI hosts, as HOST:PORT, separated by a comma.")
    @Metadata(required = true)
    private String hosts = "";

    @UriParam(defaultValue = "01", description = "The two digits of the position, for a body that is only a number.")
    private String position = "01";

    @UriParam(defaultValue = "01", description = "The two digits of the trunk, for a body that is only a number.")
    private String trunk = "01";

    @UriParam(defaultValue = "false", description = "Whether a reply has a check byte.")
    private boolean checkByte;

    @UriParam(
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description = "How long to wait for the first reply.")
    private long timeout = 5000;

    AliBidEndpoint(String uri, AliBidComponent component) {
        super(uri, component);
    }

    /** The body, a {@link Bid} or a ten-digit number, is replaced by the reply's {@link Frame}. */
    @Override
    public Producer createProducer() {
        BidClient client = new BidClient(List.of(hosts.split(",", -1)), checkByte, Duration.ofMillis(timeout));
        return new DefaultProducer(this) {
            @Override
            public void process(Exchange exchange) throws Exception {
                Message message = exchange.getMessage();
                message.setBody(client.ask(
                        message.getBody() instanceof Bid bid
                                ? bid
                                : new Bid(message.getMandatoryBody(String.class).strip(), position, trunk)));
            }
        };
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw new UnsupportedOperationException("to answer bids, consume from ali-tcp or ali-serial with bids=true");
    }

    public String getHosts() {
        return hosts;
    }

    public void setHosts(String hosts) {
        this.hosts = hosts;
    }

    public String getPosition() {
        return position;
    }

    public void setPosition(String position) {
        this.position = position;
    }

    public String getTrunk() {
        return trunk;
    }

    public void setTrunk(String trunk) {
        this.trunk = trunk;
    }

    public boolean isCheckByte() {
        return checkByte;
    }

    public void setCheckByte(boolean checkByte) {
        this.checkByte = checkByte;
    }

    public long getTimeout() {
        return timeout;
    }

    public void setTimeout(long timeout) {
        this.timeout = timeout;
    }
}
