package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.json.Delivery;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "decode", description = "Prints one JSON line for each message or record of a file.")
final class DecodeCommand implements Callable<Integer> {

    private final Terminal terminal;
    private int status = Ali.CLEAN;

    @Mixin
    private InputOptions input = new InputOptions();

    DecodeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(terminal.out(), UTF_8), 1 << 16);
        input.forEach(terminal, out, (message, reader) -> {
            out.append(Delivery.write(message, reader.lastDelivery())).append('\n');
            status = message.hasErrors() ? Ali.REJECTED : status;
        });
        return status;
    }
}
