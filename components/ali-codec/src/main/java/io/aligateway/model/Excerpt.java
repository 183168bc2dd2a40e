package io.aligateway.model;

import io.aligateway.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A screen or a record as lines of text, with the columns that each field was read from.
 *
 * @param fault the columns that do not fit the layout; null if all do
 */
public record Excerpt(
        List<String> lines, List<Span> spans, @Nullable Span fault) {

    public static final Excerpt NONE = new Excerpt(List.of(), List.of(), null);

    public Excerpt {
        lines = List.copyOf(lines);
        spans = List.copyOf(spans);
    }

    /** The text in a span's columns. */
    public String text(Span span) {
        String line = lines.get(span.line() - 1);
        return line.substring(Math.min(span.first() - 1, line.length()), Math.min(span.last(), line.length()))
                .replace(String.valueOf(Text.FILLER), "");
    }

    /**
     * A run of columns. Lines and columns count from 1, and both ends are included.
     *
     * @param field the field's path; empty for a fixed label, for skipped columns and for a fault
     */
    public record Span(String field, int line, int first, int last) {}
}
