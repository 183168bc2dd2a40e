package io.aligateway.feed;

import io.aligateway.camel.AliDataFormat;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.AliMessage;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.location.PidfLoDecoder;
import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layout;
import io.aligateway.screen.SpillDecoder;
import java.util.List;

/**
 * A source of calls.
 *
 * @param uri the Camel endpoint that delivers its frames, or {@link #API}
 * @param layouts the first that fits is used; none for the one built-in that fits
 */
public record Feed(
        String name, String uri, List<Layout> layouts, Rules rules, ServiceTable services, Fingerprint fingerprint)
        implements Settings {

    /** In place of an endpoint: messages are posted to the console's API. */
    public static final String API = "api";

    @Override
    public PartId id() {
        return new PartId(Role.FEED, name);
    }

    @Override
    public List<Claim> claims() {
        return Source.of(uri).claims();
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new FeedPart(this, context);
    }

    public SpillDecoder decoder() {
        return layouts.isEmpty() ? SpillDecoder.anyBuiltIn() : SpillDecoder.of(layouts);
    }

    AliDataFormat dataFormat() {
        return new AliDataFormat(layouts, rules);
    }

    /** Never fails, so that no frame can hold up the calls behind it. */
    public Received receive(StoredFrame stored) {
        return Received.of(stored, new PidfLoDecoder(services));
    }

    /** What the feed's route makes of one frame, for a replay. */
    public AliMessage decode(Received received) {
        return dataFormat().decodeAll(List.of(received.content())).get(0);
    }

    /** The URI may hold a secret. */
    @Override
    public String toString() {
        return name;
    }
}
