package io.aligateway.database;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file that a carrier dropped.
 *
 * @param stamp tells this drop from a later one of the same name
 * @param archive the copy's path, relative to the archive's folder
 * @param records the number of data records, sound or not
 * @param hold why none of the file is applied; null if it is
 * @param warning what is doubtful about it, such as its cycle counter; null if nothing is
 * @param unchecked the number of records that were applied with no street guide loaded
 * @param checkpoint the number of the last record whose effect is committed
 * @param finishedAt null while the file is loading
 */
public record CarrierFile(
        String id,
        String carrier,
        String name,
        String stamp,
        String archive,
        String sha256,
        Instant receivedAt,
        @Nullable Long cycleCounter,
        long records,
        @Nullable Hold hold,
        @Nullable String warning,
        long unchecked,
        long checkpoint,
        @Nullable Instant finishedAt) {

    /** The names of the files that the gateway puts into an inbox itself, for a replay, start with this. */
    public static final String REPLAY_PREFIX = "replay-";

    /** A fault of the file as a whole. */
    public record Hold(String code, String message) {}

    /** {@code loading}, {@code applied} or {@code held}. */
    public String status() {
        if (hold != null) {
            return "held";
        }
        return finishedAt == null ? "loading" : "applied";
    }

    /** The file, once its records up to this one are committed. */
    public CarrierFile at(long record) {
        return new CarrierFile(
                id,
                carrier,
                name,
                stamp,
                archive,
                sha256,
                receivedAt,
                cycleCounter,
                records,
                hold,
                warning,
                unchecked,
                record,
                finishedAt);
    }
}
