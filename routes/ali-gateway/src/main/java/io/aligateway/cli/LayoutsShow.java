package io.aligateway.cli;

import io.aligateway.drawing.Drawing;
import io.aligateway.drawing.Table;
import io.aligateway.model.Excerpt;
import io.aligateway.nena.FileLayout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Draws a layout under a column ruler, with the place of each field.")
final class LayoutsShow implements Callable<Integer> {

    private final Terminal terminal;

    @Parameters(paramLabel = "NAME|FILE", description = "A built-in layout, or a layout's file.")
    private String name = "";

    @Option(names = "--yaml", description = "Print a built-in layout's YAML, as the start of your own.")
    private boolean yaml;

    LayoutsShow(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (yaml) {
            terminal.say(
                    (name.equals(FileLayout.NENA_2_1) ? FileLayout.source() : Layouts.source(name)).stripTrailing());
            return Ali.CLEAN;
        }
        Path here = Path.of("");
        Excerpt outline = FileLayout.isOne(name, here)
                ? FileLayout.resolve(name, here).outline()
                : Layouts.resolve(name, here).outline();
        Table fields = new Table("Line", "Columns", "Field");
        List<StringBuilder> lines =
                outline.lines().stream().map(StringBuilder::new).toList();
        for (Excerpt.Span span : outline.spans()) {
            if (!span.field().isEmpty()) {
                fields.add(span.line(), Drawing.range(span), span.field());
                StringBuilder line = lines.get(span.line() - 1);
                line.append(" ".repeat(Math.max(span.last() - line.length(), 0)))
                        .replace(span.first() - 1, span.last(), box(span));
            }
        }
        terminal.say(Drawing.whole(
                new Excerpt(lines.stream().map(StringBuilder::toString).toList(), List.of(), null)));
        terminal.say("");
        terminal.say(fields.lines());
        return Ali.CLEAN;
    }

    /** As much of the field's name as fits between two brackets that stand in its first and last column. */
    private static String box(Excerpt.Span span) {
        int inside = span.last() - span.first() - 1;
        String word = span.field().substring(span.field().indexOf('.') + 1);
        return inside < 0 ? "#" : "[" + (word + ".".repeat(inside)).substring(0, inside) + "]";
    }
}
