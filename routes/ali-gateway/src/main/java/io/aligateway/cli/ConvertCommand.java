package io.aligateway.cli;

import io.aligateway.config.Configuration;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.model.Severity;
import io.aligateway.ng911.data.PidfLoWithData;
import io.aligateway.ng911.data.Site;
import io.aligateway.ng911.eido.Eido;
import io.aligateway.output.MessageWriter;
import io.aligateway.output.OutputFormat;
import io.aligateway.output.OutputFormats;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillReader;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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
            description = "A layout's name or file, json, csv, geojson, pidf-lo, eido or raw.")
    private String format = "";

    @Option(names = "--write-check-byte", description = "Write a check byte after each frame.")
    private boolean writeCheckByte;

    @Option(
            names = "--additional-data",
            description = "Add Additional Data to pidf-lo. It needs the providers of a --config.")
    private boolean additionalData;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "A gateway's configuration, for the domain and the providers that eido and --additional-data use.")
    private @Nullable Path config;

    ConvertCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputStream out = new BufferedOutputStream(terminal.out(), 1 << 16);
        if (format.equals("raw")) {
            input.forEach(terminal, out, (message, reader) -> {
                report(message);
                out.write(message instanceof Rejection ? new byte[0] : reader.lastBytes());
                out.write(
                        message instanceof Rejection || reader instanceof SpillReader
                                ? new byte[0]
                                : "\r\n"
                                        .getBytes(
                                                Encoding.of(reader.lastBytes()).charset()));
            });
        } else {
            convert(output(), out);
        }
        notes.forEach((note, count) -> terminal.complain(note + " (" + count + (count == 1 ? " time)" : " times)")));
        return status;
    }

    private OutputFormat output() {
        Site site = config == null
                ? Site.UNCONFIGURED
                : Configuration.readUnchecked(config, terminal.environment()).site();
        if (additionalData && !(format.equals("pidf-lo") && site.hasProviders())) {
            throw new IllegalArgumentException(
                    "--additional-data goes with --to pidf-lo, and a --config that has a provider");
        }
        if (writeCheckByte) {
            return OutputFormats.of(Layouts.resolve(format, Path.of("")), true);
        }
        if (format.equals("eido")) {
            return new Eido(site);
        }
        return additionalData ? new PidfLoWithData(site) : OutputFormats.resolve(format, Path.of(""));
    }

    private void convert(OutputFormat output, OutputStream out) throws IOException {
        MessageWriter writer = output.open(out);
        input.forEach(terminal, out, (message, reader) -> {
            report(message);
            if (output.kinds().contains(message.kind())) {
                write(message, writer, reader);
            } else if (message.kind() != Kind.REJECTED) {
                notes.merge(
                        "note: a message of kind " + message.kind().key() + " has no form in " + format
                                + ", and is left out",
                        1L,
                        Long::sum);
            }
        });
        writer.finish();
        out.flush();
    }

    private void write(AliMessage message, MessageWriter writer, MessageReader reader) throws IOException {
        try {
            writer.write(message, reader.lastDelivery(), this::note);
        } catch (IllegalArgumentException e) {
            status = Ali.REJECTED;
            terminal.complain(String.format(
                    Locale.ROOT, "%s: byte %,d: %s", input.name(), reader.lastOffset(), Failures.describe(e)));
        }
    }

    private void report(AliMessage message) {
        status = message.hasErrors() ? Ali.REJECTED : status;
        if (message instanceof Rejection rejection) {
            terminal.complain(input.name() + ": " + rejection.message() + " [" + rejection.code() + "]");
        }
        if (!format.equals("json")) {
            message.findings().forEach(this::note);
        }
    }

    private void note(Finding finding) {
        status = finding.severity() == Severity.ERROR ? Ali.REJECTED : status;
        notes.merge(finding.severity().key() + ": " + finding.field() + ": " + finding.code(), 1L, Long::sum);
    }
}
