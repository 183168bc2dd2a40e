package io.aligateway.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhoneNumbersTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "480-555-0143",
                "(480) 555-0143",
                "+1 480 555 0143",
                "1-480-555-0143",
                "480.555.0143",
                "[480] 555-0143",
                "\u202a480\u2212555\u22120143\u202c",
                "480/555-0143",
                "480\u2013555\u20130143",
                "480\u2011555\u20110143",
                "480\u00a0555\u00a00143",
                "4805550143"
            })
    void aNumberIsTheSameHoweverItIsTypedOrPasted(String typed) {
        assertThat(PhoneNumbers.require(typed)).isEqualTo("4805550143");
    }
}
