package io.aligateway.database;

import java.util.Locale;

/** Why a sound record is not applied, with the code that carriers know it by. */
public enum Refusal {
    MALFORMED_NUMBER(
            120,
            "the number is malformed or disallowed; send a ten-digit number that is neither all zeros nor in the 911 exchange"),
    NUMBER_EXISTS(702, "the number exists already; send a change (C), not an insert"),
    DELETE_OF_ABSENT_NUMBER(704, "there is no record of the number to delete"),
    CHANGE_OF_ABSENT_NUMBER(712, "there is no record of the number to change; send an insert (I)"),
    BAD_FUNCTION_CODE(751, "the function code is none of I, C, D, U and M"),
    BAD_COMPANY_ID(752, "the company id is not one of this carrier's"),
    UNLOCK_OF_ABSENT_NUMBER(753, "there is no record of the number to unlock"),
    MIGRATE_OF_ABSENT_NUMBER(754, "there is no record of the number to migrate; send an insert (I)"),
    MIGRATE_OF_LOCKED_RECORD(755, "the record is still locked; its owner must unlock (U) it first"),
    CHANGE_BY_OTHER_COMPANY(756, "only the record's owner may change it, and only while it is locked"),
    DELETE_BY_OTHER_COMPANY(757, "only the record's owner may delete it, and only while it is locked"),
    UNLOCK_BY_OTHER_COMPANY(758, "only the record's owner may unlock it, and only while it is locked"),
    NUMBER_OF_OTHER_COMPANY(
            792, "another company has a record of the number; have it unlocked (U), then migrate (M) it");

    private final int returnCode;
    private final String cause;

    Refusal(int returnCode, String cause) {
        this.returnCode = returnCode;
        this.cause = cause;
    }

    /** The stable code, as in the error channel. */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public int returnCode() {
        return returnCode;
    }

    /** The cause in words, which names no caller. */
    public String cause() {
        return cause;
    }
}
