package io.aligateway.cli;

import io.aligateway.drawing.Drawing;
import io.aligateway.drawing.Table;
import io.aligateway.json.Delivery;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.nena.NenaReader;
import io.aligateway.rules.Rules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "validate",
        description = "Checks a file against rule packs, and shows each finding with its columns marked.")
final class ValidateCommand implements Callable<Integer> {

    private record Tally(String severity, String code) {}

    private final Terminal terminal;
    private final Map<Tally, Long> counts = new HashMap<>();
    private long messages;

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--rules",
            paramLabel = "NAME|FILE",
            split = ",",
            defaultValue = "nena",
            description = "arizona, california, nena, or a file that changes one's name tables. Default: nena.")
    private List<String> packs = new ArrayList<>();

    @Option(names = "--json", description = "Print the lines of decode, with the findings of these rules.")
    private boolean json;

    ValidateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Rules rules = Rules.resolve(packs, Path.of(""));
        try (Progress progress = new Progress(terminal, input.size())) {
            input.forEach(terminal, terminal.out(), (read, reader) -> {
                AliMessage message = rules.check(read, reader::lastExcerpt);
                messages++;
                List<String> report = report(message, reader);
                if (json || !report.isEmpty()) {
                    progress.print(json ? List.of(Delivery.write(message, reader.lastDelivery())) : report);
                }
                progress.reached(input.position());
            });
        }
        if (!json) {
            summarise();
        }
        return total("error") + total("rejected") > 0 ? Ali.REJECTED : Ali.CLEAN;
    }

    private List<String> report(AliMessage message, MessageReader reader) {
        List<String> lines = new ArrayList<>();
        if (message instanceof Rejection rejection) {
            counts.merge(new Tally("rejected", rejection.code()), 1L, Long::sum);
            Excerpt excerpt = reader.lastExcerpt();
            lines.addAll(List.of("rejected [" + rejection.code() + "]", "  " + rejection.message()));
            lines.addAll(excerpt.fault() == null ? List.of() : Drawing.marked(excerpt, excerpt.fault()));
            lines.add("");
        }
        for (Finding finding : message.findings()) {
            counts.merge(new Tally(finding.severity().key(), finding.code()), 1L, Long::sum);
            String place = reader instanceof NenaReader file
                    ? String.format(Locale.ROOT, "record %,d", file.lastRecord())
                    : String.format(Locale.ROOT, "message %,d", messages);
            lines.add(Drawing.visible(String.format(
                    Locale.ROOT,
                    "%s [%s] in %s, byte %,d",
                    finding.severity().key(),
                    finding.code(),
                    place,
                    reader.lastOffset())));
            lines.add(Drawing.visible("  " + finding.field() + ": " + finding.message()));
            lines.addAll(marks(reader.lastExcerpt(), finding.field()));
            lines.add("");
        }
        return lines;
    }

    private static List<String> marks(Excerpt excerpt, String field) {
        List<Excerpt.Span> spans =
                field.equals(Field.CALLBACK_NUMBER.path()) ? spansOfCallback(excerpt) : spansOf(excerpt, field);
        return spans.stream()
                .filter(span -> span.equals(spans.get(0)) || !excerpt.text(span).isBlank())
                .flatMap(span -> Drawing.marked(excerpt, span).stream())
                .toList();
    }

    /** The callback number has columns of its own, or stands in the location, or else is the number on line 1. */
    private static List<Excerpt.Span> spansOfCallback(Excerpt excerpt) {
        return Stream.of(
                        spansOf(excerpt, Field.CALLBACK_NUMBER.path()).stream()
                                .filter(span -> !excerpt.text(span).isBlank())
                                .toList(),
                        spansOf(excerpt, Field.LOCATION.path()).stream()
                                .filter(span -> excerpt.text(span)
                                        .toUpperCase(Locale.ROOT)
                                        .contains("CALLBK"))
                                .toList())
                .filter(spans -> !spans.isEmpty())
                .findFirst()
                .orElseGet(() -> spansOf(excerpt, Field.NUMBER.path()));
    }

    private static List<Excerpt.Span> spansOf(Excerpt excerpt, String field) {
        return excerpt.spans().stream()
                .filter(span -> span.field().equals(field))
                .toList();
    }

    private void summarise() throws IOException {
        if (!counts.isEmpty()) {
            Table table = new Table("Count", "Severity", "Code");
            counts.entrySet().stream()
                    .sorted(Map.Entry.<Tally, Long>comparingByValue()
                            .reversed()
                            .thenComparing(count -> count.getKey().code()))
                    .forEach(count -> table.add(
                            String.format(Locale.ROOT, "%,5d", count.getValue()),
                            count.getKey().severity(),
                            count.getKey().code()));
            terminal.say(table.lines());
            terminal.say("");
        }
        terminal.say(String.format(
                Locale.ROOT,
                "%s: %,d read, %,d rejected; errors: %,d, warnings: %,d (rules: %s)",
                input.name(),
                messages,
                total("rejected"),
                total("error"),
                total("warning"),
                String.join(", ", packs)));
    }

    private long total(String severity) {
        return counts.entrySet().stream()
                .filter(count -> count.getKey().severity().equals(severity))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }
}
