package io.aligateway.meaning;

import io.aligateway.model.ValueType;

/** Phone numbers as people type them. */
public final class PhoneNumbers {

    private PhoneNumbers() {}

    /** Without punctuation and the country code. */
    public static String plain(String typed) {
        return typed.replaceAll("[ ().-]", "").replaceFirst("^\\+?1(?=\\d{10}$)", "");
    }

    /** Throws an {@link IllegalArgumentException} unless ten digits remain. */
    public static String require(String typed) {
        return ValueType.PHONE.require("the number", plain(typed));
    }
}
