package io.aligateway.feed;

import io.aligateway.journal.StoredFrame;
import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Kind;
import io.aligateway.rules.Rules;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.text.Failures;
import java.util.Set;

/**
 * A source of spills.
 *
 * @param uri the Camel endpoint that delivers its frames
 */
public record Feed(String name, String uri, SpillDecoder decoder, Rules rules) {

    /** The code of a rejection of a message that was relayed as JSON. */
    public static final String BAD_JSON = "bad-json";

    private static final Set<Kind> OF_CALLS = Set.of(Kind.ALI, Kind.HEARTBEAT, Kind.ERASE, Kind.NOT_FOUND);

    /** The frame's message, with the findings of the feed's rules. Even a defect of ours must not let one frame hold up the calls behind it. */
    public AliMessage decode(StoredFrame stored) {
        Frame frame = stored.frame();
        try {
            String json = stored.json();
            if (json != null) {
                return rules.check(relayed(json, frame));
            }
            return rules.check(decoder.decode(frame), () -> decoder.explain(frame));
        } catch (RuntimeException e) {
            return frame.reject(
                    "decoder-failed", "the decoder failed with " + e.getClass().getName() + "; please report this");
        }
    }

    private static AliMessage relayed(String json, Frame frame) {
        try {
            AliMessage message = AliJson.read(json);
            return OF_CALLS.contains(message.kind())
                    ? message
                    : frame.reject(
                            BAD_JSON,
                            "a feed takes no message of kind " + message.kind().key() + "; send it to another topic");
        } catch (IllegalArgumentException e) {
            return frame.reject(BAD_JSON, Failures.describe(e));
        }
    }
}
