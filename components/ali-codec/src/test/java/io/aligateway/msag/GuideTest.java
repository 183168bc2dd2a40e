package io.aligateway.msag;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.model.Address;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An ESN comes from exactly one range, or there is none. */
class GuideTest {

    private static final String HEADING = "street,low,high,oddEven,community,esn\n";

    @ParameterizedTest
    @CsvSource({
        "49,1",
        "51,ambiguous-esn",
        "52,2",
        "101,2",
        "12.5,1",
        "A-12,1",
        "12A,1",
        "12-14,1",
        "12-900,house-number-out-of-range",
        "48-102,ambiguous-esn",
        ",house-number-out-of-range",
        "N49W16758,house-number-out-of-range",
        "12A3,house-number-out-of-range"
    })
    void aHouseNumberHasOneEsnOrNone(String house, String outcome) throws IOException {
        assertThat(outcome(
                        "ELM,0,49,B,MESA,1\nELM,1,49,O,MESA,1\nELM,51,99,O,MESA,1\nELM,50,199,B,MESA,2\nELM,16000,16999,B,MESA,3\n",
                        house))
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({
        "N49W16758,3",
        "n49 w16758,3",
        "N50W16758,house-number-out-of-range",
        "16758,house-number-out-of-range",
        "N12,4",
        "S12,house-number-out-of-range",
        ",5"
    })
    void aRangeMayBeOnAGridOrHaveNoNumbers(String house, String outcome) throws IOException {
        assertThat(outcome(
                        "ELM,1,99,B,MESA,1\nELM,N49W16700,N49W16799,B,MESA,3\nELM,N1,N99,B,MESA,4\nELM,,,,MESA,5\n",
                        house))
                .isEqualTo(outcome);
    }

    private static String outcome(String rows, String house) throws IOException {
        Guide guide = new Guide(MsagFile.read(new ByteArrayInputStream((HEADING + rows).getBytes(UTF_8)))
                .ranges());
        Guide.Verdict verdict =
                guide.check(new Address(house, null, null, "ELM", null, null, "MESA", "AZ", null, null));
        return requireNonNullElse(verdict.esn(), verdict.code());
    }
}
