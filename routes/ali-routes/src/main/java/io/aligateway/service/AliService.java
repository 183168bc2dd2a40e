package io.aligateway.service;

import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.PartLink;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import io.aligateway.screen.Layout;
import java.util.List;

/**
 * A place where a 911 centre bids.
 *
 * @param uri the link, with {@code bids=true}
 */
public record AliService(String name, String uri, Layout layout, Fingerprint fingerprint) implements Settings {
    @Override
    public PartId id() {
        return new PartId(Role.SERVICE, name);
    }

    @Override
    public List<Claim> claims() {
        return PartLink.claims(uri);
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new ServicePart(this, context);
    }

    /** The URI may hold a secret. */
    @Override
    public String toString() {
        return name;
    }
}
