package io.aligateway.cli;

import static io.aligateway.fixture.Screens.checked;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.Schemas;
import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Kind;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {

    static List<String> layouts() {
        return Layouts.names();
    }

    @Test
    void decodeFindsTheLayoutAndTheCheckByte(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("capture.bin"),
                Screens.bytes(checked(Screens.HEARTBEAT)
                        + checked(Screens.OREGON)
                        + checked(Screens.CENTURYLINK.replace("4410 A", "4410 ½"))));

        Run run = Run.of("decode", file.toString());

        assertThat(run.status()).isZero();
        assertThat(Values.kinds(run.messages())).containsExactly("heartbeat", "ali", "ali");
        assertThat(run.text()).contains("\"houseNumberSuffix\":\"½\"");
    }

    @Test
    void aRejectionIsALineOfItsOwnAndStatus1() {
        Run nena = Run.piping(
                NenaFiles.file(NenaFiles.insert(1).substring(9), NenaFiles.insert(2)),
                "decode",
                "--layout",
                "oregon",
                "-");
        Run unchecked = Run.piping(Screens.OREGON, "decode", "--check-byte", "-");

        assertThat(Values.kinds(nena.messages())).containsExactly("header", "bad-record-length", "nena", "trailer");
        assertThat(Values.kinds(unchecked.messages())).containsExactly("frame-cut-off");
        assertThat(List.of(nena.status(), unchecked.status())).containsOnly(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "decode missing.bin|ali: cannot read missing.bin: no such file or folder",
                "decode src|ali: cannot read src: it is a folder",
                "decode --layout ohio -|ali: unknown layout 'ohio'",
                "decode|Missing required parameter",
                "convert --to pdf -|ali: unknown format 'pdf'",
                "run --config missing.yaml|ali: cannot read missing.yaml",
                "simulate file --records 9000000|there are no more 555 numbers",
                "dekode|Did you mean",
                "simulate|Missing required subcommand"
            })
    void wrongUsageIsStatus2WithoutAStackTrace(String command, String complaint) {
        Run run = Run.of(command.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(complaint).doesNotContain("Exception", "\tat ");
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void spillsConvertThroughJsonToTheSameBytes(String layout) {
        String capture = Screens.HEARTBEAT + Screens.BY_LAYOUT.get(layout) + Screens.ERASE;

        assertThat(Run.piping(
                        Run.piping(capture, "convert", "--to", "json", "-").out(), "convert", "--to", layout, "-"))
                .isEqualTo(new Run(0, capture, ""));
    }

    @Test
    void aNenaFileConvertsThroughJsonToTheSameBytes() {
        String file = NenaFiles.file(NenaFiles.FULL, NenaFiles.insert(1));

        assertThat(Run.piping(Run.piping(file, "decode", "-").out(), "convert", "--to", "nena-2.1", "-"))
                .isEqualTo(new Run(0, file, ""));
    }

    @Test
    void convertSaysWhatItRejectsAndCountsOnlyWhatItWrites() {
        Run run = Run.piping(
                NenaFiles.file(NenaFiles.insert(1), NenaFiles.insert(2).substring(1)),
                "convert",
                "--to",
                "nena-2.1",
                "-");

        assertThat(run)
                .isEqualTo(
                        new Run(
                                1,
                                NenaFiles.file(NenaFiles.insert(1)),
                                "ali: standard input: record 3, byte 1,028: 511 bytes, expected 512 ending in '*' [bad-record-length]\n"));
    }

    @Test
    void convertSaysWhatItLeavesOut() {
        Run run = Run.piping(NenaFiles.inserts(2), "convert", "--to", "oregon", "--write-check-byte", "-");

        assertThat(run.status()).isZero();
        assertThat(run.out()).hasSize(2 * 488);
        assertThat(run.err())
                .contains(
                        "warning: extractDate: value-has-no-place (2 times)",
                        "a message of kind header has no form in oregon");
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void simulatedCallsAreSeededCleanAndHaveRebidsErasesAndHeartbeats(String layout) {
        Run simulated = Run.of("simulate", "calls", "--layout", layout, "--count", "40", "--seed", "7", "--check-byte");
        Run decoded = Run.piping(simulated.out(), "decode", "--layout", layout, "--check-byte", "-");

        assertThat(Run.of("simulate", "calls", "--layout", layout, "--count", "40", "--seed", "7", "--check-byte"))
                .isEqualTo(simulated);
        assertThat(Run.of("simulate", "calls", "--layout", layout, "--count", "40", "--seed", "8", "--check-byte"))
                .isNotEqualTo(simulated);
        assertThat(Values.kinds(decoded.messages()))
                .containsOnly("ali", "heartbeat", "erase")
                .filteredOn("erase"::equals)
                .hasSize(40);
        assertThat(decoded.records()).hasSizeGreaterThan(60).allSatisfy(call -> {
            assertThat(call.findings()).isEmpty();
            assertThat(List.of(call.number(), call.pilotNumber(), call.callbackNumber()))
                    .allMatch(number -> number.matches("(\\d{3})?555\\d+"));
        });
        assertThat(decoded.records().stream().map(AliRecord::callbackNumber).distinct())
                .hasSize(40);
    }

    @Test
    void validateMarksTheColumnsCountsEachCodeAndFailsOnAnError() {
        String bad = Screens.CENTURYLINK.replace("Verify Fire", "Fire\u001B[2J");

        Run run = Run.piping(
                bad + Screens.HEARTBEAT + bad + Screens.CENTURYLINK.replace("TEL=", "TEL "),
                "validate",
                "--layout",
                "centurylink-30w",
                "--rules",
                "../../config/rules/our-arizona.yaml",
                "-");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.text()).contains("""
            error [arizona-agency-text] in message 3, byte 324
              agencies.fire: for a wireless ESN, send 'Verify Fire'
              12 | Fire␛[2J
                 | ^^^^^^^^ columns 1-8
            """, """
               8 | Water tower       TEL SMPL
                 |                   ^ column 19
            """, """
            Count  Severity  Code
                2  error     arizona-agency-text
                2  warning   control-character
                1  rejected  layout-mismatch
            """, "4 read, 1 rejected; errors: 2, warnings: 2");
    }

    @Test
    void validateWithJsonPrintsTheLinesOfDecodeAndPassesOnWarnings() {
        Run run = Run.piping(
                Screens.HEARTBEAT + Screens.CENTURYLINK, "validate", "--rules", "arizona,nena", "--json", "-");

        assertThat(run.status()).isZero();
        assertThat(Values.kinds(run.messages())).containsExactly("heartbeat", "ali");
        assertThat(Values.findings(run.records().get(0).findings()))
                .containsExactly("arizona-carrier-name customerName");
    }

    @Test
    void aLongFileShowsAProgressBarOnATerminalAlone(@TempDir Path folder) {
        String file = folder.resolve("long.dat").toString();
        Run.of("simulate", "file", "--records", "20000", "--output", file);

        Run watched = Run.onATerminal("validate", file);

        assertThat(watched.err()).containsPattern("Checking +\\d+% \\[").endsWith(" \r");
        assertThat(Run.of("validate", file)).isEqualTo(new Run(0, watched.out(), ""));
        assertThat(watched.out()).contains("20,002 read, 0 rejected; errors: 0, warnings: 0");
    }

    @ParameterizedTest
    @CsvSource({"centurylink-30w,../../config/rules/our-arizona.yaml", "california-04,california", "oregon,nena"})
    void simulatedCallsKeepTheirStatesRules(String layout, String pack) {
        Run run = Run.piping(
                Run.of("simulate", "calls", "--layout", layout, "--count", "60").out(),
                "validate",
                "--rules",
                "nena," + pack,
                "-");

        assertThat(run.out()).contains(" 0 rejected; errors: 0, warnings: 0");
    }

    @Test
    void tryShowsEveryTextThatNoFieldCovers() {
        Run run = Run.piping(
                Screens.CENTURYLINK
                        .replace("tower       TEL", "tower     X TEL")
                        .replace("4410 A     P#", "4410 A   Y P#"),
                "layouts",
                "try",
                "centurylink-30w",
                "-");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.text())
                .containsPattern("3 +16 +\\(no field\\) +Y\n")
                .containsPattern("8 +17 +\\(no field\\) +X\n")
                .contains("It does not fit: byte 0: line 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oregon", "nena-2.1"})
    void aBuiltInLayoutsYamlWorksAsAUsersOwn(String name, @TempDir Path folder) throws IOException {
        String file = Files.writeString(
                        folder.resolve("mine.yaml"),
                        Run.of("layouts", "show", "--yaml", name).text())
                .toString();
        String input = name.equals("oregon") ? Screens.OREGON : NenaFiles.inserts(1);

        assertThat(Run.piping(input, "convert", "--layout", file, "--to", file, "-"))
                .isEqualTo(new Run(0, input, ""));
        assertThat(Run.of("layouts", "show", file).out())
                .isEqualTo(Run.of("layouts", "show", name).out())
                .contains("| 1234567890", "address.street");
    }

    @ParameterizedTest
    @CsvSource({"--listen,--connect", "--connect,--listen"})
    void theSimulatorPlaysBothEndsWhicheverDialsAndGetsEveryFrameThroughItsFaults(String hostSide, String cadSide) {
        String link = " 127.0.0.1:" + Loopback.freePort()
                + " --check-byte --ack --faults split,bad-check-byte,stall --stall 20 --fault-rate 0.3";
        List<String> sent = Values.kinds(
                Run.piping(Run.of("simulate", "calls", "--count", "3").out(), "decode", "-")
                        .messages());

        CompletableFuture<Run> cad = CompletableFuture.supplyAsync(
                () -> Run.of(("simulate cad --count " + sent.size() + " " + cadSide + link).split(" ")));
        Run host = Run.of(
                ("simulate calls --count 3 --interval 0 " + hostSide + link.replace("bad-check-byte,", "")).split(" "));

        assertThat(host.out()).isEqualTo("Sent 3 calls in " + sent.size() + " frames.\n");
        assertThat(Values.kinds(cad.join().messages())).isEqualTo(sent);
    }

    @Test
    void everyLineOfDecodeKeepsThePublishedSchema() throws IOException {
        String spills = String.join("", Screens.BY_LAYOUT.values()) + Screens.HEARTBEAT + Screens.ERASE
                + "\u0002901\r406-555-0100\u0003junk" + Screens.OREGON.replace("11/03", "13/03");
        List<String> lines = Stream.of(spills, NenaFiles.file(NenaFiles.FULL, "short"))
                .flatMap(input -> Run.piping(input, "decode", "-").text().lines())
                .toList();

        assertThat(lines.stream().map(line -> AliJson.read(line).kind()))
                .containsAll(EnumSet.complementOf(EnumSet.of(Kind.NO_SCREEN)));
        for (String line : lines) {
            assertThat(Schemas.complaints("message", line)).as(line).isEmpty();
        }
        assertThat(Schemas.complaints("message", "{\"kind\":\"ali\",\"number\":\"555\",\"colour\":1}"))
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"csv,3", "geojson,4", "pidf-lo,2"})
    void convertWritesEachRecordInTheOtherFormats(String format, int lines) {
        Run run = Run.piping(Screens.OREGON + Screens.HEARTBEAT + Screens.CENTURYLINK, "convert", "--to", format, "-");

        assertThat(run.status()).isZero();
        assertThat(run.text()).hasLineCount(lines).contains("5415550172", "5205550136");
    }

    @Test
    void rawGivesBackWhatWasNotRejected() {
        assertThat(Run.piping(checked(Screens.OREGON) + "junk" + checked(Screens.ERASE), "convert", "--to", "raw", "-"))
                .extracting(Run::status, Run::out)
                .containsExactly(1, checked(Screens.OREGON) + checked(Screens.ERASE));
    }

    @Test
    void aSimulatedFileIsSeededWholeAndHasDistinct555Numbers() {
        Run simulated = Run.of("simulate", "file", "--records", "300", "--first", "9900");
        Run decoded = Run.piping(simulated.out(), "decode", "-");

        assertThat(Run.of("simulate", "file", "--records", "300", "--first", "9900"))
                .isEqualTo(simulated);
        assertThat(simulated.out()).hasSize(302 * 514);
        assertThat(decoded.status()).isZero();
        assertThat(decoded.records())
                .extracting(AliRecord::number)
                .hasSize(300)
                .doesNotHaveDuplicates()
                .allMatch(number -> number.startsWith("555", 3));
    }

    @Test
    void aFindingOnTheCallbackNumberIsMarkedWhereThatNumberStands() {
        assertThat(Run.piping(Screens.CALIFORNIA.replace("(559)", "(911)"), "validate", "-")
                        .text())
                .contains("1 | (911) 555-0148")
                .doesNotContain("FRES TB");
        assertThat(Run.piping(Screens.CENTURYLINK.replace("=(520)", "=(911)"), "validate", "-")
                        .text())
                .contains("6 | CALLBK=(911)");
    }
}
