package io.aligateway.camel.link;

import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.UriParam;
import org.apache.camel.support.DefaultEndpoint;

/** The options of the link protocol, whatever carries it. */
public abstract class LinkEndpoint extends DefaultEndpoint {

    @UriParam(defaultValue = "false", description = "Whether a check byte follows each frame.")
    private boolean checkByte;

    @UriParam(
            defaultValue = "false",
            description =
                    "Whether each frame is answered with ACK or NAK. A consumer answers once the route has finished with the frame; without this it writes not one byte.")
    private boolean ack;

    @UriParam(
            label = "consumer",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description =
                    "How long a sender may pause within a frame. After that the bytes so far are a cut-off frame.")
    private long frameTimeout = 5000;

    protected LinkEndpoint(String uri, Component component) {
        super(uri, component);
    }

    /** What opens this endpoint's connections. */
    protected abstract Transport newTransport();

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new LinkConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public Producer createProducer() {
        throw new UnsupportedOperationException("an ALI link can only be consumed from");
    }

    public boolean isCheckByte() {
        return checkByte;
    }

    public void setCheckByte(boolean checkByte) {
        this.checkByte = checkByte;
    }

    public boolean isAck() {
        return ack;
    }

    public void setAck(boolean ack) {
        this.ack = ack;
    }

    public long getFrameTimeout() {
        return frameTimeout;
    }

    public void setFrameTimeout(long frameTimeout) {
        this.frameTimeout = frameTimeout;
    }
}
