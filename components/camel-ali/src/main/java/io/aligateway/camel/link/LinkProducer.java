package io.aligateway.camel.link;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultProducer;

/** Sends the frames in a body. The exchange fails with an {@link IOException} unless a receiver has taken each. */
final class LinkProducer extends DefaultProducer {

    private final Outlet outlet;
    private boolean opened;

    LinkProducer(LinkEndpoint endpoint, Outlet outlet) {
        super(endpoint);
        this.outlet = outlet;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        outlet.open();
        opened = true;
    }

    @Override
    protected void doStop() throws Exception {
        if (opened) {
            outlet.close();
        }
        opened = false;
        super.doStop();
    }

    @Override
    public void process(Exchange exchange) throws IOException, InterruptedException, InvalidPayloadException {
        for (Frame frame : frames(exchange.getMessage())) {
            outlet.send(frame);
        }
    }

    /** All are checked before the first is sent. */
    private static List<Frame> frames(Message message) throws IOException, InvalidPayloadException {
        if (message.getBody() instanceof Frame frame) {
            return List.of(frame);
        }
        List<Frame> frames = new ArrayList<>();
        try (FrameReader reader =
                new FrameReader(new ByteArrayInputStream(message.getMandatoryBody(byte[].class)), CheckByte.DETECT)) {
            for (Frame frame = reader.next(); frame != null; frame = reader.next()) {
                frames.add(frame);
            }
        }
        if (frames.isEmpty() || !frames.stream().allMatch(frame -> frame.isDelimited() && frame.damage() == null)) {
            throw new IllegalArgumentException(
                    "the body must be whole frames, from STX to ETX: marshal it with the ali data format first");
        }
        return frames;
    }
}
