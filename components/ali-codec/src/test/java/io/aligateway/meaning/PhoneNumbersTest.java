package io.aligateway.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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
                "480/555-0143",
                "480\u2013555\u20130143",
                "480\u2011555\u20110143",
                "480\u00a0555\u00a00143",
                "4805550143"
            })
    void aNumberIsTheSameHoweverItIsTypedOrPasted(String typed) {
        assertThat(PhoneNumbers.require(typed)).isEqualTo("4805550143");
        assertThat(PhoneNumbers.wordsOf(" " + typed)).containsExactly(typed);
        assertThat(PhoneNumbers.wordsOf("summit," + typed + ". blvd")).containsExactly("summit", typed, "blvd");
    }

    @Test
    void sevenDigitsWithADashAreANumberToo() {
        assertThat(PhoneNumbers.wordsOf("tel:555-0143 summit")).containsExactly("tel:", "555-0143", "summit");
    }

    @Test
    void threeLooseDigitsBeforeANumberMayBeAFlat() {
        assertThat(PhoneNumbers.wordsOf("apt 201 555-0143")).containsExactly("apt", "201", "555-0143");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "apt 201 1400 summit",
                "91-1001 summit",
                "summit 85201-1234",
                "1400 1/2 summit",
                "12-345-6789 summit"
            })
    void anAddressStaysAsItIs(String typed) {
        assertThat(PhoneNumbers.wordsOf(typed)).containsExactly(typed.split(" "));
    }
}
