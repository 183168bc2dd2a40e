package io.aligateway.feed;

import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.rules.Rules;
import io.aligateway.screen.SpillDecoder;

/**
 * A source of spills.
 *
 * @param uri the Camel endpoint that delivers its frames
 */
public record Feed(String name, String uri, SpillDecoder decoder, Rules rules) {

    /** The frame's message, with the findings of the feed's rules. Even a defect of ours must not let one frame hold up the calls behind it. */
    public AliMessage decode(Frame frame) {
        try {
            return rules.check(decoder.decode(frame), () -> decoder.explain(frame));
        } catch (RuntimeException e) {
            return frame.reject(
                    "decoder-failed", "the decoder failed with " + e.getClass().getName() + "; please report this");
        }
    }
}
