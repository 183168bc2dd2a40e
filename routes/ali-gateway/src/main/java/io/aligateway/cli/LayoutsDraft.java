package io.aligateway.cli;

import io.aligateway.draft.LayoutDraft;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "draft",
        description =
                "Writes a commented layout for the screens in a sample, for you to check and finish. How many screens fit, and what to look at, goes to standard error.")
final class LayoutsDraft implements Callable<Integer> {

    private final Terminal terminal;

    @Parameters(
            paramLabel = "SAMPLE",
            description =
                    "A capture, call records or pasted screens, best 15 or more of every class. '-' is standard input.")
    private String sample = "";

    @Option(names = "--name", paramLabel = "NAME", description = "The layout's name. Default: ${DEFAULT-VALUE}.")
    private String name = "draft";

    LayoutsDraft(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        LayoutDraft draft = read();
        terminal.say(draft.yaml().stripTrailing());
        terminal.err()
                .printf(
                        Locale.ROOT,
                        "The draft fits %,d of %,d %s.%n",
                        draft.fitting(),
                        draft.screens(),
                        draft.screens() == 1 ? "screen" : "screens");
        draft.notes().forEach(note -> terminal.err().println("- " + note));
        return Ali.CLEAN;
    }

    private LayoutDraft read() throws IOException {
        boolean piped = sample.equals("-");
        try (InputStream in = piped ? terminal.in() : Files.newInputStream(Path.of(sample))) {
            return LayoutDraft.of(in, name);
        } catch (IOException e) {
            throw new IOException(
                    "cannot read " + (piped ? "standard input" : sample) + ": " + Failures.describe(e), e);
        }
    }
}
