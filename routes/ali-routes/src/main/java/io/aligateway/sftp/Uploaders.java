package io.aligateway.sftp;

import io.aligateway.carrier.Carrier;
import java.io.IOException;
import java.util.Optional;
import org.apache.sshd.common.session.SessionContext;

/** The carriers that may upload at this moment. */
interface Uploaders {
    Optional<Carrier> named(String user);

    /** The carrier of a session that has logged in. */
    default Carrier of(SessionContext session) throws IOException {
        return named(session.getUsername()).orElseThrow(() -> new IOException("this carrier may no longer upload"));
    }
}
