package io.aligateway.database;

import io.aligateway.sql.Store;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;

/** The secret that the gateways on one database seal their location URIs with. */
public final class LocationKey {

    private static final int BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Store store;

    LocationKey(Store store) {
        this.store = store;
    }

    /** Makes it, if no gateway has yet. */
    public byte[] secret() {
        if (stored().isEmpty()) {
            byte[] fresh = new byte[BYTES];
            RANDOM.nextBytes(fresh);
            store.write(sql -> sql.update(
                    "INSERT INTO location_key VALUES (1, ?) ON CONFLICT DO NOTHING",
                    HexFormat.of().formatHex(fresh)));
        }
        return HexFormat.of().parseHex(stored().orElseThrow());
    }

    private Optional<String> stored() {
        return store.read(sql -> sql.first("SELECT secret FROM location_key", row -> row.getString(1)));
    }
}
