package io.aligateway.sftp;

import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import java.util.List;
import java.util.Map;

/** Where the server that carriers upload to listens, and the largest file that it takes. */
public record SftpSettings(String host, int port, long maxBytes) implements Settings {
    @Override
    public PartId id() {
        return new PartId(Role.GATEWAY, "sftp");
    }

    @Override
    public Fingerprint fingerprint() {
        return new Fingerprint(Map.of("host", host, "port", "" + port, "maxFileMegabytes", "" + maxBytes));
    }

    @Override
    public List<Claim> claims() {
        return List.of(Claim.port(host, port));
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new SftpPart(this, context);
    }
}
