package io.aligateway.service;

import io.aligateway.carrier.Carrier;
import io.aligateway.database.DynamicStore;
import io.aligateway.dynamic.Caller;
import io.aligateway.dynamic.DynamicData;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks one message of dynamic data and its sender's right to the pANI, and stores it. */
record DynamicIntake(DynamicStore store, Duration expiry) {

    /** A null sender may speak for any carrier. */
    DynamicPart.Receipt take(byte[] raw, @Nullable Carrier sender) {
        String json = Encoding.decode(raw);
        DynamicData data;
        try {
            if (raw.length > DynamicPart.MAX_BYTES) {
                throw new IllegalArgumentException(
                        "it is longer than the limit of " + DynamicPart.MAX_BYTES + " bytes");
            }
            data = DynamicData.read(json);
        } catch (IllegalArgumentException e) {
            Caller.namedIn(json)
                    .filter(caller -> sender == null || Panis.isOf(sender, store.shell(caller.pani())))
                    .ifPresent(caller -> store.refuse(caller, expiry));
            return new DynamicPart.Receipt("refused", Failures.describe(e));
        }
        Optional<DynamicStore.Shell> record = store.shell(data.pani());
        if (sender != null && !Panis.isOf(sender, record)) {
            return new DynamicPart.Receipt(DynamicPart.Receipt.FORBIDDEN, Panis.refusal(sender));
        }
        if (record.filter(shell -> !shell.wireless()).isPresent()) {
            return new DynamicPart.Receipt("refused", "pani is no pANI: the class of its record is not wireless");
        }
        return store.put(data, expiry)
                ? new DynamicPart.Receipt("stored", null, data.findings())
                : new DynamicPart.Receipt("superseded", null);
    }
}
