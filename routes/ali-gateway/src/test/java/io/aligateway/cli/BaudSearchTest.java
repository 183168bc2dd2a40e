package io.aligateway.cli;

import static io.aligateway.fixture.Screens.HEARTBEAT;
import static io.aligateway.fixture.Screens.OREGON;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.serial.TunableWire;
import io.aligateway.fixture.Screens;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Minutes of a line's life, on a clock that only reading advances. */
class BaudSearchTest {

    private static final List<Integer> RATES = List.of(9600, 1200, 2400, 4800, 19200, 38400, 57600, 115200, 300);
    private static final byte[] NOTHING = {};

    @ParameterizedTest
    @CsvSource({
        "8N1,''",
        "8N2,''",
        "8E1,''",
        "7S1,''",
        "7E1,&dataBits=7&parity=even",
        "7O1,&dataBits=7&parity=odd",
        "7M1,&dataBits=7&parity=mark",
        "7N2,&dataBits=7&parity=mark"
    })
    void everySpeedIsFoundWithItsParity(String format, String options) throws Exception {
        for (int baud : RATES) {
            Signal call = new Signal(checked(OREGON), baud, format);

            assertThat(probe((second, speed) -> second % 10 == 0 ? call.heardAt(speed) : NOTHING))
                    .endsWith("\nali-serial:COM3?baud=" + baud + options + "&checkByte=true");
        }
    }

    @Test
    void noScreenPassesForTextAtAWrongSpeed() {
        List<String> texts = new ArrayList<>(Screens.BY_LAYOUT.values());
        texts.addAll(List.of(
                " ".repeat(500), HEARTBEAT.repeat(20), checked(HEARTBEAT).repeat(20)));
        for (String text : texts) {
            for (String format : List.of("8N1", "7E1", "7O1", "7M1")) {
                for (int baud : RATES) {
                    Signal signal = new Signal(text, baud, format);
                    assertThat(RATES)
                            .as("%d %s", baud, format)
                            .filteredOn(speed -> speed != baud)
                            .noneMatch(speed ->
                                    LineSample.EMPTY.plus(signal.heardAt(speed)).hasText());
                }
            }
        }
    }

    @Test
    void randomBytesAreGarbageAtEverySpeed() throws Exception {
        Random random = new Random(1);

        assertThat(probe((second, speed) -> {
                    byte[] noise = new byte[200];
                    random.nextBytes(noise);
                    return noise;
                }))
                .contains("garbage", "No setting was found")
                .doesNotContain("text", "not tried");
    }

    @Test
    void heartbeatsAloneAreEnoughInTheEnd() throws Exception {
        Signal heartbeat = new Signal(checked(HEARTBEAT), 1200, "7E1");

        assertThat(probe((second, speed) -> second % 100 == 0 ? heartbeat.heardAt(speed) : NOTHING))
                .endsWith("?baud=1200&dataBits=7&parity=even&checkByte=true");
    }

    @ParameterizedTest
    @CsvSource({
        "'\002H\003\002H\003'",
        "'(503) 555-0123 RESD'",
        "'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA'"
    })
    void aFewCleanBytesProveNothing(String text) throws Exception {
        assertThat(probe((second, speed) -> second == 1 ? bytes(text) : NOTHING))
                .contains("too little to tell", "Too few bytes came")
                .doesNotContain("ali-serial:");
    }

    @Test
    void aSpeedThatWasSilentIsTriedAgainWhenTheCallsCome() throws Exception {
        Signal call = new Signal(OREGON, 9600, "8N1");

        assertThat(probe((second, speed) -> second == 400 || second == 420 ? call.heardAt(speed) : NOTHING))
                .containsPattern("1200 +0 +nothing came")
                .contains("The frames have no check byte.")
                .endsWith("?baud=9600");
    }

    @Test
    void aSlowSignalIsFoundAlthoughTheFirstSpeedHearsNothingOfIt() throws Exception {
        Signal call = new Signal(OREGON, 1200, "8N1");

        assertThat(probe((second, speed) -> second % 30 == 0 && speed < 9600 ? call.heardAt(speed) : NOTHING))
                .endsWith("?baud=1200");
    }

    @Test
    void afterJoiningInTheMiddleOfAFrameItWaitsForAWholeOne() throws Exception {
        String tail = "\u00f8\u0080\u00fe".repeat(4) + checked(OREGON).substring(30);

        assertThat(probe((second, speed) -> bytes(second == 1 ? tail : second == 300 ? checked(HEARTBEAT) : "")))
                .endsWith("?baud=9600&checkByte=true");
        assertThat(probe((second, speed) -> bytes(second == 1 ? tail : "")))
                .contains("it is not known whether frames have a check byte")
                .endsWith("?baud=9600");
    }

    @Test
    void textWithManyErrorsIsNotCalledClean() throws Exception {
        String crackling = OREGON + "MAIN ST \u00ff".repeat(30);

        assertThat(probe((second, speed) -> bytes(second == 1 ? crackling : "")))
                .contains("text with errors", "check the cable and its ground")
                .doesNotContain("ali-serial:");
    }

    /** @param line what arrives in a given second at a given speed */
    private static String probe(BiFunction<Integer, Integer, byte[]> line) throws Exception {
        ScriptedWire wire = new ScriptedWire(line);
        List<BaudTrial> trials = new BaudSearch(
                        wire, RATES, () -> Duration.ofSeconds(wire.second).toNanos())
                .run(() -> wire.second >= 600, trial -> {});
        return String.join("\n", new ProbeReport(wire.peer(), trials).lines());
    }

    private static final class ScriptedWire implements TunableWire {
        private final BiFunction<Integer, Integer, byte[]> line;
        private int second;
        private int baud = RATES.get(0);

        ScriptedWire(BiFunction<Integer, Integer, byte[]> line) {
            this.line = line;
        }

        @Override
        public void setBaud(int speed) {
            baud = speed;
        }

        @Override
        public byte[] read(Duration timeout) {
            return line.apply(++second, baud);
        }

        @Override
        public void write(byte[] bytes) {
            throw new AssertionError("a probe writes nothing");
        }

        @Override
        public String peer() {
            return "COM3";
        }

        @Override
        public void close() {}
    }
}
