package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.fixture.Screens;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** One run of the command line, in this process. {@code out} has one character for each byte. */
record Run(int status, String out, String err) {

    static Run of(String... arguments) {
        return piping("", arguments);
    }

    static Run piping(String input, String... arguments) {
        return run(input, false, arguments);
    }

    static Run onATerminal(String... arguments) {
        return run("", true, arguments);
    }

    private static Run run(String input, boolean watched, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Ali.run(
                new Terminal(
                        new ByteArrayInputStream(Screens.bytes(input)),
                        out,
                        new PrintStream(err, true, UTF_8),
                        Map.of(),
                        watched),
                arguments);
        return new Run(status, out.toString(ISO_8859_1), err.toString(UTF_8));
    }

    String text() {
        return new String(Screens.bytes(out), UTF_8);
    }

    List<AliMessage> messages() {
        return text().lines().map(AliJson::read).toList();
    }

    List<AliRecord> records() {
        return messages().stream()
                .filter(AliRecord.class::isInstance)
                .map(AliRecord.class::cast)
                .toList();
    }
}
