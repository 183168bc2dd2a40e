package io.aligateway.sftp;

import io.aligateway.carrier.Carrier;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The SFTP server as a part. It asks for a carrier at each login and each upload, so a reload of carriers ends no session. */
final class SftpPart extends Part<SftpSettings> {
    private static final Logger LOG = LoggerFactory.getLogger(SftpPart.class);

    private @Nullable SftpServer server;

    SftpPart(SftpSettings settings, PartContext context) {
        super(SftpSettings.class, settings, context);
    }

    @Override
    protected void open() throws IOException {
        server = SftpServer.start(settings(), this::carrier, context().data(), error -> reject(List.of(error)));
    }

    private Optional<Carrier> carrier(String name) {
        return context().parts().settings(Carrier.class).stream()
                .filter(carrier -> carrier.name().equals(name) && carrier.authorizedKeys() != null)
                .findFirst();
    }

    @Override
    protected void close() {
        try {
            if (server != null) {
                server.close();
            }
        } catch (IOException e) {
            LOG.warn("{}: the server cannot be closed: {}", id(), Failures.describe(e));
        }
        server = null;
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of(
                "address", "sftp://" + settings().host() + ":" + settings().port());
    }

    @Override
    public String consequence(long backlog) {
        return "Carriers cannot upload";
    }
}
