package io.aligateway.camel.link;

import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.wire.Wire;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.camel.Component;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.api.management.ManagedAttribute;
import org.apache.camel.spi.UriParam;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

/** The options and the state of the link protocol, whatever carries it. */
public abstract class LinkEndpoint extends DefaultEndpoint {

    @UriParam(defaultValue = "false", description = "Whether a check byte follows each frame.")
    private boolean checkByte;

    @UriParam(
            defaultValue = "false",
            description =
                    "Whether each frame is answered with ACK or NAK. A consumer answers once the route has finished with the frame; without this it writes not one byte. A producer waits for the answer.")
    private boolean ack;

    @UriParam(
            label = "consumer",
            defaultValue = "false",
            description = "Answer with STX ACK ETX in place of a bare ACK. A producer takes either.")
    private boolean framedAck;

    @UriParam(
            label = "consumer",
            defaultValue = "5000",
            javaType = "java.time.Duration",
            description =
                    "How long a sender may pause within a frame or a call record. After that the bytes so far are a cut-off frame.")
    private long frameTimeout = 5000;

    @UriParam(
            label = "consumer",
            defaultValue = "150000",
            javaType = "java.time.Duration",
            description =
                    "How long without a sound frame makes the link silent. A dialled connection is then replaced. 0 is for a sender with no heartbeats.")
    private long idleTimeout = 150_000;

    @UriParam(
            label = "consumer",
            defaultValue = "3000",
            javaType = "java.time.Duration",
            description =
                    "With ack: a frame that repeats the one before within this time is a retransmission, which is acknowledged and not routed again. 0 routes every frame.")
    private long retransmissionWindow = 3000;

    @UriParam(
            label = "producer",
            defaultValue = "1000",
            javaType = "java.time.Duration",
            description = "How long to wait for the answer to a frame.")
    private long ackTimeout = 1000;

    @UriParam(
            label = "producer",
            defaultValue = "1",
            description = "How often to send a frame again after a NAK or silence, before the exchange fails.")
    private int retries = 1;

    @UriParam(
            label = "producer",
            defaultValue = "60000",
            javaType = "java.time.Duration",
            description = "How long a link may be idle before a heartbeat is sent. 0 sends none.")
    private long heartbeatInterval = 60_000;

    @UriParam(
            label = "consumer",
            defaultValue = "false",
            description =
                    "Take bids in place of frames. The body is a Bid, and the frame that the route leaves in it is the reply. With ack, an ACK goes before the reply.")
    private boolean bids;

    @UriParam(
            label = "consumer",
            defaultValue = "H",
            description =
                    "With bids: the line that a bidder sends as its heartbeat. It is answered with ACK, or without ack with a heartbeat frame.")
    private String bidHeartbeat = "H";

    @UriParam(
            label = "consumer",
            defaultValue = "false",
            description =
                    "Pass damaged frames, noise and bad bids to the route's steps, and not to its error handler. They have the header CamelAliErrorCode, and are refused all the same.")
    private boolean routeDamaged;

    @UriParam(
            label = "consumer",
            description =
                    "The file of a layout with callRecords, for a port that sends plain text. Each record is then a frame.")
    private @Nullable String layout;

    private volatile @Nullable SpillDecoder records;
    private final LinkStatus link = new LinkStatus();
    private final Retransmissions retransmissions = new Retransmissions();
    private @Nullable Outlet outlet;
    private volatile @Nullable String owner;
    private volatile @Nullable WireTap tap;
    private volatile boolean nonBlockingRoute;

    protected LinkEndpoint(String uri, Component component) {
        super(uri, component);
    }

    /** What opens this endpoint's connections. Without {@code mayWrite} it must send nothing of its own. */
    protected abstract Transport newTransport(boolean mayWrite);

    /** The address or device, with no option and so no secret in it. */
    public abstract String address();

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new LinkConsumer(this, processor);
        configureConsumer(consumer);
        return consumer;
    }

    /** Every producer of an endpoint sends through the same connections. */
    @Override
    public synchronized Producer createProducer() {
        outlet = outlet != null ? outlet : new Outlet(this);
        return new LinkProducer(this, outlet);
    }

    /** Refuses options that cannot work. */
    public void validate() {
        if (frameTimeout <= 0
                || ackTimeout <= 0
                || idleTimeout < 0
                || retransmissionWindow < 0
                || retries < 0
                || heartbeatInterval < 0) {
            throw new IllegalArgumentException(
                    "frameTimeout and ackTimeout must be above 0, and no time or count may be negative");
        }
    }

    /** Reads the key store and the trust store again, for connections that are yet to come. */
    public void reloadCertificates() {}

    /** Has the bytes cut for this decoder, in place of the option {@code layout}. An open connection changes between two frames. */
    public void cutFor(SpillDecoder decoder) {
        records = decoder.readsCallRecords() ? decoder : null;
    }

    /** Null if only frames from STX to ETX are expected. */
    @Nullable
    SpillDecoder records() {
        return records;
    }

    /**
     * Promises that the consumer's route never blocks. It then starts on the event loop, which all links share, and must hand
     * anything that waits to another thread.
     */
    public void routeNeverBlocks() {
        nonBlockingRoute = true;
    }

    boolean hasNonBlockingRoute() {
        return nonBlockingRoute;
    }

    /** Has the log call the link by this name, as well as by its address. */
    public void ownedBy(String name) {
        owner = name;
    }

    /** Has the bytes of connections that are yet to come shown to this tap. */
    public void tapWith(WireTap listener) {
        tap = listener;
    }

    Wire tapped(Wire wire) {
        WireTap listener = tap;
        return listener == null ? wire : new TappedWire(wire, listener);
    }

    String nameInLog() {
        return owner == null ? address() : owner + " (" + address() + ")";
    }

    public LinkStatus status() {
        return link;
    }

    public Retransmissions retransmissions() {
        return retransmissions;
    }

    @ManagedAttribute(description = "up, down or silent")
    public String getLinkState() {
        return link.state().key();
    }

    @ManagedAttribute(description = "The reason for the state, in words")
    public String getLinkDetail() {
        return link.detail();
    }

    @ManagedAttribute(description = "Open connections")
    public int getConnections() {
        return link.connections();
    }

    @ManagedAttribute(description = "When the last sound frame was received or delivered")
    public String getLastFrame() {
        return Objects.toString(link.lastFrame(), "");
    }

    @ManagedAttribute(description = "Sound frames received or delivered, heartbeats included")
    public long getFrames() {
        return link.count(LinkCounter.FRAMES);
    }

    @ManagedAttribute(description = "Heartbeats received or delivered")
    public long getHeartbeats() {
        return link.count(LinkCounter.HEARTBEATS);
    }

    @ManagedAttribute(description = "NAKs sent or received")
    public long getNaks() {
        return link.count(LinkCounter.NAKS);
    }

    @ManagedAttribute(description = "Frames that came again, or were sent again")
    public long getRetransmissions() {
        return link.count(LinkCounter.RETRANSMISSIONS);
    }

    @ManagedAttribute(description = "Frames that were cut off, too long or changed on the way")
    public long getDamagedFrames() {
        return link.count(LinkCounter.DAMAGED_FRAMES);
    }

    @ManagedAttribute(description = "Bytes outside any frame")
    public long getNoiseBytes() {
        return link.count(LinkCounter.NOISE_BYTES);
    }

    @ManagedAttribute(description = "Connections that were refused")
    public long getRefusedConnections() {
        return link.count(LinkCounter.REFUSED_CONNECTIONS);
    }

    public @Nullable String getLayout() {
        return layout;
    }

    public void setLayout(String layout) {
        cutFor(SpillDecoder.of(Stream.of(layout.split(",", -1))
                .map(name -> Layouts.resolve(name.strip(), Path.of("")))
                .toList()));
        this.layout = layout;
    }

    public boolean isRouteDamaged() {
        return routeDamaged;
    }

    public void setRouteDamaged(boolean routeDamaged) {
        this.routeDamaged = routeDamaged;
    }

    public boolean isBids() {
        return bids;
    }

    public void setBids(boolean bids) {
        this.bids = bids;
    }

    public String getBidHeartbeat() {
        return bidHeartbeat;
    }

    public void setBidHeartbeat(String bidHeartbeat) {
        this.bidHeartbeat = bidHeartbeat;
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

    public boolean isFramedAck() {
        return framedAck;
    }

    public void setFramedAck(boolean framedAck) {
        this.framedAck = framedAck;
    }

    public long getFrameTimeout() {
        return frameTimeout;
    }

    public void setFrameTimeout(long frameTimeout) {
        this.frameTimeout = frameTimeout;
    }

    public long getIdleTimeout() {
        return idleTimeout;
    }

    public void setIdleTimeout(long idleTimeout) {
        this.idleTimeout = idleTimeout;
    }

    public long getRetransmissionWindow() {
        return retransmissionWindow;
    }

    public void setRetransmissionWindow(long retransmissionWindow) {
        this.retransmissionWindow = retransmissionWindow;
    }

    public long getAckTimeout() {
        return ackTimeout;
    }

    public void setAckTimeout(long ackTimeout) {
        this.ackTimeout = ackTimeout;
    }

    public int getRetries() {
        return retries;
    }

    public void setRetries(int retries) {
        this.retries = retries;
    }

    public long getHeartbeatInterval() {
        return heartbeatInterval;
    }

    public void setHeartbeatInterval(long heartbeatInterval) {
        this.heartbeatInterval = heartbeatInterval;
    }
}
