package io.aligateway.journal;

import java.security.SecureRandom;
import java.util.UUID;

/** Makes the ids of frames and bids. */
public final class Ids {

    private static final SecureRandom RANDOM = new SecureRandom();

    private Ids() {}

    /** A UUID of version 7. It starts with the time, so an index of ids grows at its end and a write touches few pages. */
    public static String next() {
        long time = (System.currentTimeMillis() << 16) | 0x7000 | RANDOM.nextInt(0x1000);
        return new UUID(time, (RANDOM.nextLong() >>> 2) | Long.MIN_VALUE).toString();
    }
}
