package io.aligateway.carrier;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.FileRecord;
import io.aligateway.database.Refusal;
import io.aligateway.database.Submission;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Severity;
import io.aligateway.msag.Guide;
import io.aligateway.rules.Rules;
import org.jspecify.annotations.Nullable;

/** Checks what can be checked of a record without the table of records: its number, its company, its content and its address. */
final class Screening {

    /** What no ALI database can do without, whatever rules the carrier has. */
    static final Rules BASELINE = Rules.of("nena").only(Refusal.codedFindings());

    private final Carrier carrier;
    private final Guide guide;

    Screening(Carrier carrier, Guide guide) {
        this.carrier = carrier;
        this.guide = guide;
    }

    /** A record that has the findings of the baseline and of the carrier's rules, ready to be applied or refused. */
    Submission submit(FileRecord read) {
        AliMessage checked = read.message();
        Refusal refusal = checked instanceof AliRecord record ? refusal(record) : null;
        if (refusal == null && checked instanceof AliRecord record && !guide.isEmpty() && Meaning.hasAddress(record)) {
            Guide.Verdict verdict = guide.check(record.address());
            refusal = verdict.esn() == null ? Refusal.of(verdict) : null;
            checked = record.toBuilder().set(Field.ESN, verdict.esn()).build();
        }
        return new Submission(read.number(), read.offset(), read.bytes(), checked, refusal);
    }

    private @Nullable Refusal refusal(AliRecord record) {
        String number = record.number();
        if (number == null || Meaning.isDisallowed(number)) {
            return Refusal.MALFORMED_NUMBER;
        }
        if (!carrier.companyIds().isEmpty()
                && !carrier.companyIds().contains(requireNonNullElse(record.get(Field.COMPANY_ID), ""))) {
            return Refusal.BAD_COMPANY_ID;
        }
        for (Finding finding : record.findings()) {
            if (finding.severity() == Severity.ERROR) {
                return Refusal.of(finding);
            }
        }
        return null;
    }
}
