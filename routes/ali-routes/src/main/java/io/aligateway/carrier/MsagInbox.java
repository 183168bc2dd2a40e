package io.aligateway.carrier;

import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * Where street guides and ESN tables arrive.
 *
 * @param quiet how long a file must stay unchanged before it is taken
 */
public record MsagInbox(Path inbox, Duration quiet, Fingerprint fingerprint) implements Settings {
    @Override
    public PartId id() {
        return new PartId(Role.MSAG, "msag");
    }

    @Override
    public List<Claim> claims() {
        return List.of(Claim.folder(inbox));
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new MsagPart(this, context);
    }
}
