package io.aligateway.cli;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.drawing.Drawing;
import io.aligateway.drawing.Table;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Rejection;
import io.aligateway.workbench.LayoutTrial;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "try",
        description =
                "Shows what a layout reads from a sample: each field's columns and value, and any text that no field covers.")
final class LayoutsTry implements Callable<Integer> {

    private final Terminal terminal;
    private int status = Ali.CLEAN;
    private int shown;

    @Parameters(index = "0", paramLabel = "NAME|FILE", description = "A built-in layout, or a layout's file.")
    private String layout = "";

    @Parameters(
            index = "1",
            paramLabel = "SAMPLE",
            description = "A capture, a pasted screen or a file of records. '-' is standard input.")
    private String sample = "";

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "How many screens or records to show. Default: ${DEFAULT-VALUE}.")
    private int count = 3;

    LayoutsTry(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        InputOptions.of(layout, sample).forEach(terminal, terminal.out(), (message, reader) -> {
            // The first that does not fit is shown wherever it stands.
            boolean firstMisfit = message instanceof Rejection && status == Ali.CLEAN;
            status = message instanceof Rejection ? Ali.REJECTED : status;
            if (firstMisfit || (shown < count && (message instanceof AliRecord || message instanceof Rejection))) {
                show(message, reader.lastExcerpt());
            }
        });
        if (shown == 0) {
            throw new IOException("the sample holds no screen or data record");
        }
        return status;
    }

    private void show(AliMessage message, Excerpt excerpt) throws IOException {
        if (shown++ > 0) {
            terminal.say("");
        }
        terminal.say(Drawing.whole(excerpt));
        if (!excerpt.spans().isEmpty()) {
            Table table = new Table("Line", "Columns", "Field", "Text", "Value");
            Stream.concat(excerpt.spans().stream().filter(span -> !span.field().isEmpty()), uncovered(excerpt))
                    .sorted(Comparator.comparingInt(Excerpt.Span::line).thenComparingInt(Excerpt.Span::first))
                    .forEach(span -> table.add(
                            span.line(),
                            Drawing.range(span),
                            span.field(),
                            excerpt.text(span).strip(),
                            requireNonNullElse(LayoutTrial.valueOf(message, span.field()), "")));
            terminal.say("");
            terminal.say(table.lines());
        }
        terminal.say("");
        terminal.say(message instanceof Rejection rejection ? "It does not fit: " + rejection.message() : "It fits.");
        terminal.say(message.findings().stream()
                .map(finding -> Drawing.visible(finding.severity().key() + " [" + finding.code() + "] "
                        + finding.field() + ": " + finding.message()))
                .toList());
    }

    private static Stream<Excerpt.Span> uncovered(Excerpt excerpt) {
        List<StringBuilder> rest =
                excerpt.lines().stream().map(StringBuilder::new).toList();
        excerpt.spans()
                .forEach(span -> rest.get(span.line() - 1)
                        .replace(span.first() - 1, span.last(), " ".repeat(span.last() - span.first() + 1)));
        return IntStream.range(0, rest.size())
                .boxed()
                .flatMap(index -> Pattern.compile("[^ ]+( [^ ]+)*")
                        .matcher(rest.get(index))
                        .results()
                        .map(text -> new Excerpt.Span("(no field)", index + 1, text.start() + 1, text.end())));
    }
}
