package io.aligateway.cli;

import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import io.aligateway.model.Severity;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description =
                "Writes a file's messages in another format. What is rejected, cut or left out is told on standard error.")
final class ConvertCommand implements Callable<Integer> {

    private final Terminal terminal;
    private final Map<String, Long> notes = new TreeMap<>();
    private int status = Ali.CLEAN;

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--to",
            required = true,
            paramLabel = "FORMAT",
            description = "A screen layout's name or file, nena-2.1, a file layout's file, or json.")
    private String format = "";

    @Option(names = "--write-check-byte", description = "Write a check byte after each frame.")
    private boolean writeCheckByte;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputStream out = new BufferedOutputStream(terminal.out(), 1 << 16);
        Target target = Target.of(format, out, writeCheckByte);
        input.forEach(terminal, out, (message, reader) -> {
            status = message.hasErrors() ? Ali.REJECTED : status;
            if (message instanceof Rejection rejection) {
                terminal.complain(input.name() + ": " + rejection.message() + " [" + rejection.code() + "]");
            }
            if (target.takes(message.kind())) {
                if (!format.equals("json")) {
                    message.findings().forEach(this::note);
                }
                target.write(message, this::note);
            } else if (message.kind() != Kind.REJECTED) {
                notes.merge(
                        "note: a message of kind " + message.kind().key() + " has no form in " + format
                                + ", and is left out",
                        1L,
                        Long::sum);
            }
        });
        notes.forEach((note, count) -> terminal.complain(note + " (" + count + (count == 1 ? " time)" : " times)")));
        return status;
    }

    private void note(Finding finding) {
        status = finding.severity() == Severity.ERROR ? Ali.REJECTED : status;
        notes.merge(finding.severity().key() + ": " + finding.field() + ": " + finding.code(), 1L, Long::sum);
    }
}
