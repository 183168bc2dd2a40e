package io.aligateway.carrier;

import io.aligateway.database.CarrierFile;
import io.aligateway.database.CarrierFiles;
import io.aligateway.model.Rejection;
import io.aligateway.nena.FileSurvey;
import io.aligateway.sql.Timestamps;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Decides whether a surveyed file may be applied, given the carrier's earlier ones. */
record Admission(@Nullable Rejection fault, @Nullable String warning) {

    private static final long LAST_CYCLE = 999_999;

    static Admission of(Carrier carrier, CarrierFiles files, String name, String sha256, FileSurvey survey) {
        if (survey.fault() != null) {
            return new Admission(survey.fault(), null);
        }
        Optional<CarrierFile> twin =
                name.startsWith(Carrier.REPLAY_PREFIX) ? Optional.empty() : files.admitted(carrier.name(), sha256);
        if (twin.isPresent()) {
            return new Admission(
                    new Rejection(
                            "duplicate-file",
                            "the file repeats " + twin.get().name() + " of "
                                    + Timestamps.text(twin.get().receivedAt())
                                    + " byte for byte, and is not applied twice",
                            0,
                            null),
                    null);
        }
        Integer cycle = survey.header() == null ? null : survey.header().cycleCounter();
        Optional<Long> last = files.lastCycle(carrier.name());
        if (cycle == null || last.isEmpty() || cycle == last.get() + 1 || (last.get() == LAST_CYCLE && cycle <= 1)) {
            return new Admission(null, null);
        }
        String gap =
                "the cycle counter is " + cycle + " after " + last.get() + ": a file may be missing or out of order";
        return carrier.holdsOnGap() && !name.startsWith(Carrier.REPLAY_PREFIX)
                ? new Admission(new Rejection("cycle-gap", gap, 0, 1L), null)
                : new Admission(null, gap);
    }
}
