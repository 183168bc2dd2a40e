package io.aligateway.service;

import io.aligateway.carrier.Carrier;
import io.aligateway.database.DynamicStore;
import io.aligateway.dynamic.Caller;
import io.aligateway.dynamic.DynamicData;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.model.Finding;
import io.aligateway.ng911.location.DynamicFix;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks one message of dynamic data and its sender's right to the pANI, and stores it. */
record DynamicIntake(DynamicStore store, Duration expiry) {

    /** A null sender may speak for any carrier. {@code pani} is for a PIDF-LO document that does not name its own. */
    DynamicPart.Receipt take(byte[] raw, @Nullable String pani, @Nullable Carrier sender) {
        if (Xml.recognises(raw)) {
            String digits = pani == null ? null : PhoneNumbers.inUri(pani);
            if (pani != null && digits == null) {
                return new DynamicPart.Receipt("refused", "pani must be ten digits");
            }
            try {
                DynamicFix fix = DynamicFix.of(raw, digits);
                List<Finding> findings = new ArrayList<>(fix.findings());
                if (pani == null && store.shell(fix.pani()).isEmpty()) {
                    findings.add(
                            Finding.warning(
                                    "no-shell-record",
                                    "pani",
                                    "the document's own number is taken as the pANI, and has no record; if it is the caller's, give the parameter pani"));
                }
                return take(fix.json(), findings, sender);
            } catch (DynamicFix.Refusal e) {
                return refuse(e.caller(), Failures.describe(e), sender);
            }
        }
        String json = Encoding.decode(raw);
        return raw.length > DynamicPart.MAX_BYTES
                ? refuse(
                        Caller.namedIn(json),
                        "it is longer than the limit of " + DynamicPart.MAX_BYTES + " bytes",
                        sender)
                : take(json, List.of(), sender);
    }

    private DynamicPart.Receipt take(String json, List<Finding> findings, @Nullable Carrier sender) {
        DynamicData data;
        try {
            data = DynamicData.read(json);
        } catch (IllegalArgumentException e) {
            return refuse(Caller.namedIn(json), Failures.describe(e), sender);
        }
        Optional<DynamicStore.Shell> record = store.shell(data.pani());
        if (sender != null && !Panis.isOf(sender, record)) {
            return new DynamicPart.Receipt(DynamicPart.Receipt.FORBIDDEN, Panis.refusal(sender));
        }
        if (record.filter(shell -> !shell.wireless()).isPresent()) {
            return new DynamicPart.Receipt("refused", "the number is no pANI: the class of its record is not wireless");
        }
        return store.put(data, expiry)
                ? new DynamicPart.Receipt(
                        "stored",
                        null,
                        Stream.concat(data.findings().stream(), findings.stream())
                                .toList())
                : new DynamicPart.Receipt("superseded", null);
    }

    private DynamicPart.Receipt refuse(Optional<Caller> named, String cause, @Nullable Carrier sender) {
        named.filter(caller -> sender == null || Panis.isOf(sender, store.shell(caller.pani())))
                .ifPresent(caller -> store.refuse(caller, expiry));
        return new DynamicPart.Receipt("refused", cause);
    }
}
