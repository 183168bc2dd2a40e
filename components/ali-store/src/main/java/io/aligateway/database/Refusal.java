package io.aligateway.database;

import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Rejection;
import io.aligateway.msag.Guide;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why a sound record is not applied.
 *
 * @param code stable, as in the error channel
 * @param returnCode what carriers know the cause by; null if they have no code for it
 * @param cause in words that name no caller
 */
public record Refusal(String code, @Nullable Long returnCode, String cause) {

    public static final Refusal MALFORMED_NUMBER = new Refusal(
            "malformed-number",
            120L,
            "the number is malformed or disallowed; send a ten-digit number that is neither all zeros nor in the 911 exchange");
    static final Refusal NUMBER_EXISTS =
            new Refusal("number-exists", 702L, "the number exists already; send a change (C), not an insert");
    static final Refusal DELETE_OF_ABSENT_NUMBER =
            new Refusal("delete-of-absent-number", 704L, "there is no record of the number to delete");
    static final Refusal CHANGE_OF_ABSENT_NUMBER = new Refusal(
            "change-of-absent-number", 712L, "there is no record of the number to change; send an insert (I)");
    static final Refusal BAD_FUNCTION_CODE =
            new Refusal("bad-function-code", 751L, "the function code is none of I, C, D, U and M");
    public static final Refusal BAD_COMPANY_ID =
            new Refusal("bad-company-id", 752L, "the company id is not one of this carrier's");
    static final Refusal UNLOCK_OF_ABSENT_NUMBER =
            new Refusal("unlock-of-absent-number", 753L, "there is no record of the number to unlock");
    static final Refusal MIGRATE_OF_ABSENT_NUMBER = new Refusal(
            "migrate-of-absent-number", 754L, "there is no record of the number to migrate; send an insert (I)");
    static final Refusal MIGRATE_OF_LOCKED_RECORD = new Refusal(
            "migrate-of-locked-record", 755L, "the record is still locked; its owner must unlock (U) it first");
    static final Refusal CHANGE_BY_OTHER_COMPANY = new Refusal(
            "change-by-other-company", 756L, "only the record's owner may change it, and only while it is locked");
    static final Refusal DELETE_BY_OTHER_COMPANY = new Refusal(
            "delete-by-other-company", 757L, "only the record's owner may delete it, and only while it is locked");
    static final Refusal UNLOCK_BY_OTHER_COMPANY = new Refusal(
            "unlock-by-other-company", 758L, "only the record's owner may unlock it, and only while it is locked");
    static final Refusal NUMBER_OF_OTHER_COMPANY = new Refusal(
            "number-of-other-company",
            792L,
            "another company has a record of the number; have it unlocked (U), then migrate (M) it");

    public static final Refusal RECORD_CHANGED =
            new Refusal("record-changed", null, "the record has changed since it was read; look at it again");

    private static final Map<String, Long> OF_FINDINGS = Map.of(
            "nena-name",
            105L,
            "nena-address",
            106L,
            "nena-house-number",
            107L,
            "nena-directional",
            110L,
            "nena-class",
            115L,
            "nena-type-of-service",
            126L,
            "bad-function-code",
            751L,
            "nena-company-id",
            752L);

    /** The path of the field that a refused record's rejection is about. */
    public static String fieldOf(Rejection rejection) {
        return Field.ALL.stream()
                .map(Field::path)
                .filter(path -> rejection.message().contains(": " + path + ": "))
                .findFirst()
                .orElse(rejection.code().contains("company") ? Field.COMPANY_ID.path() : Field.NUMBER.path());
    }

    /** The codes of the findings that carriers have a return code for. */
    public static Set<String> codedFindings() {
        return OF_FINDINGS.keySet();
    }

    /** The refusal of an address that the guide does not have. */
    public static Refusal of(Guide.Verdict verdict) {
        boolean street = verdict.code().equals(Guide.NO_STREET);
        return new Refusal(
                verdict.code(),
                Map.of(Guide.NO_STREET, 709L, Guide.NO_NUMBER, 701L).get(verdict.code()),
                (street ? Field.STREET : Field.HOUSE_NUMBER).path() + ": " + verdict.cause());
    }

    /** The refusal for a finding of severity error. */
    public static Refusal of(Finding finding) {
        return new Refusal(
                finding.code(),
                finding.code().equals("nena-number-disallowed")
                        ? MALFORMED_NUMBER.returnCode()
                        : OF_FINDINGS.get(finding.code()),
                finding.field() + ": " + finding.message());
    }
}
