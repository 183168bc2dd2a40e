package io.aligateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallWordsTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "480-555-0143",
                "(480) 555-0143",
                "[480] 555-0143",
                "+1 480 555 0143",
                "1-480-555-0143",
                "480.555.0143",
                "480/555/0143",
                "480\u2013555\u20130143",
                "480\u2212555\u22120143",
                "(480)\u00a0555\u00a00143",
                "4805550143",
                "555-0143"
            })
    void aNumberIsOneWordWhateverSurroundsIt(String number) {
        assertThat(CallWords.of(" " + number)).containsExactly(number);
        assertThat(CallWords.of("\u202a" + number + "\u202c")).containsExactly(number);
        assertThat(CallWords.of("\"tel:" + number + "\"")).containsExactly(number);
        assertThat(CallWords.of("summit," + number + ". blvd")).containsExactly("summit", number, "blvd");
        assertThat(CallWords.isAmbiguous(number)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "apt 201 1400 summit; apt|201|1400|summit",
                "apt 101 555 0185; apt|101|555|0185",
                "101, 555-0185; 101|555-0185",
                "555-0185 101; 555-0185|101",
                "9 85201-1234; 9|85201-1234",
                "91-1001 summit; 91-1001|summit",
                "12-345-6789 summit; 12-345-6789|summit",
                "1400 1/2 summit; 1400|1/2|summit",
                "(480) 555; 480|555",
                "602-555-0186x12; 602-555-0186|x12",
                "\"O'Brien\", juniper blvd.; O'Brien|juniper|blvd",
                "(unit #7); unit|#7",
                "%; %"
            })
    void otherTextFallsIntoItsWords(String typed, String words) {
        assertThat(String.join("|", CallWords.of(typed))).isEqualTo(words);
    }

    @Test
    void looseDigitsThatCompleteANumberAreOneButAmbiguous() {
        assertThat(CallWords.of("101 555-0185")).singleElement().matches(CallWords::isAmbiguous);
        assertThat(CallWords.of("215 1400")).singleElement().matches(CallWords::isAmbiguous);
    }

    @Test
    void noTextHasNoWords() {
        assertThat(CallWords.of(" \u200b")).isEmpty();
    }
}
