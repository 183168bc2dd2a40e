package io.aligateway.screen;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** A padded frame that has lost a byte is rejected, or has a finding, or says what it said. */
class LostByteTest {

    private static final String LETTERS = "AEIOU BCDHLMNRST 0123456789";

    @Property(tries = 120, seed = "20261103")
    void noLostByteChangesAValueInSilence(@ForAll("layouts") String name, @ForAll long seed) {
        Layout layout = Layouts.named(name);
        Random random = new Random(seed);
        AliRecord.Builder invented = Decoding.edited(name).toBuilder()
                .set(Field.HOUSE_NUMBER, "" + random.nextInt(1, 100_000))
                .set(
                        Field.LATITUDE,
                        BigDecimal.valueOf(random.nextInt(25_000_000, 49_000_000), 6)
                                .toPlainString())
                .set(
                        Field.LONGITUDE,
                        BigDecimal.valueOf(random.nextInt(-124_000_000, -67_000_000), 6)
                                .toPlainString())
                .set(Field.UNCERTAINTY_METERS, "" + random.nextInt(1, 3000));
        for (Field field : List.of(
                Field.CUSTOMER_NAME, Field.STREET, Field.COMMUNITY, Field.PSAP, Field.POLICE, Field.FIRE, Field.EMS)) {
            invented.set(
                    field,
                    random.ints(random.nextInt(40), 0, LETTERS.length())
                            .mapToObj(at -> LETTERS.substring(at, at + 1))
                            .collect(Collectors.joining()));
        }
        AliRecord call = invented.build();

        assertThat(silentLosses(name, new String(layout.encode(call), ISO_8859_1)))
                .isEmpty();
    }

    @Provide
    Arbitrary<String> layouts() {
        return Arbitraries.of(Layouts.names());
    }

    @Test
    void norDoesOneInAScreenWhoseEveryFieldIsFilled() {
        Screens.BY_LAYOUT.forEach(
                (name, frame) -> assertThat(silentLosses(name, frame)).as(name).isEmpty());
    }

    @Test
    void norDoesOneInOregonsOtherArrangements() {
        String legend = Screens.OREGON
                .replace("0111        \r", "0111       \r")
                .replace("CANYON OV\rERLOOK RD ", "CANYON O\rVERLOOK RD");
        String uniform = legend.replace(" OR\r", " OR \r").replaceAll(" (POLICE|FIRE|EMS):", "\r$1:");

        for (String frame : List.of(legend, uniform)) {
            assertThat(Decoding.frame(SpillDecoder.anyBuiltIn(), frame)).isEqualTo(Decoding.edited("oregon"));
            assertThat(silentLosses("oregon", frame)).isEmpty();
        }
    }

    @Test
    void theWarningNamesTheFieldAndTheValueIsPassedOn() {
        AliRecord call = Decoding.edited("california-04", "-119.794410", "-119.94410");

        assertThat(Values.findings(call.findings())).singleElement().asString().startsWith("odd-line-length geo.l");
        assertThat(call.get(Field.LONGITUDE)).isEqualTo("-119.9441");
        assertThat(Values.findings(
                        Decoding.edited("oregon", "DESCHUTES", "DESCUTES").findings()))
                .contains("odd-line-length address.street");
    }

    /** The offsets at which a lost byte goes unnoticed. From its PSAP line on, 30W has no fixed lengths to show one. */
    private static List<Integer> silentLosses(String layout, String frame) {
        SpillDecoder decoder = SpillDecoder.of(Layouts.named(layout));
        AliRecord whole = (AliRecord) Decoding.frame(decoder, frame);
        int end = layout.equals("centurylink-30w") ? frame.indexOf("PSAP=") + "PSAP=".length() : frame.length() - 1;
        return IntStream.range(1, end)
                .filter(at -> Decoding.frame(decoder, frame.substring(0, at) + frame.substring(at + 1))
                                instanceof AliRecord call
                        && !Values.of(call).equals(Values.of(whole))
                        && whole.findings().containsAll(call.findings()))
                .boxed()
                .toList();
    }
}
