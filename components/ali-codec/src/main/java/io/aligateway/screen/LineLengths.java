package io.aligateway.screen;

import io.aligateway.column.Reading;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Finding;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The lengths of a screen's lines. Some lines are read at more than one length, and a byte that one of them loses or gains
 * changes a value without breaking the fit. Among padded lines, the odd length shows it.
 */
final class LineLengths {

    /** More are the sender's habit, and no accident. */
    private static final int MOST_ODD_LINES = 2;

    /** {@code number} counts the lines of the text from 1. */
    private record Sent(Line line, int number, int length) {}

    private final List<Sent> lines = new ArrayList<>();

    /** Lines are added from the last to the first, as the match is confirmed. */
    void add(Line line, int number, String content) {
        boolean trimmedAtTheEnd = lines.isEmpty() && !content.endsWith(" ") && content.length() < line.width() - 1;
        if (!line.isRagged() && !content.isEmpty() && !trimmedAtTheEnd) {
            lines.add(0, new Sent(line, number, content.length()));
        }
    }

    /** A warning for each line of a padded screen that has none of the layout's arrangements. */
    List<Finding> doubts(Reading reading) {
        List<Sent> odd = lines.stream().filter(this::isOdd).toList();
        if (odd.isEmpty() || odd.size() > MOST_ODD_LINES) {
            return List.of();
        }
        Excerpt excerpt = reading.excerpt(null, List.of());
        return odd.stream().flatMap(sent -> doubt(sent, excerpt).stream()).toList();
    }

    /** Lines that have the same choice of lengths have it from the same document, and so make the same choice. */
    private boolean isOdd(Sent sent) {
        Line line = sent.line();
        if (!line.hasLength(sent.length()) || line.alsoWidths().isEmpty()) {
            return !line.hasLength(sent.length());
        }
        List<Sent> alike = lines.stream()
                .filter(other -> other.line().width() == line.width()
                        && other.line().alsoWidths().equals(line.alsoWidths())
                        && other.line().hasFixedLength() == line.hasFixedLength()
                        && line.hasLength(other.length()))
                .toList();
        return 2
                        * alike.stream()
                                .filter(other -> other.length() == sent.length())
                                .count()
                <= alike.size();
    }

    /** It is about the line's widest field that has a value. */
    private static Optional<Finding> doubt(Sent sent, Excerpt excerpt) {
        boolean byOne = Math.abs(sent.length() - sent.line().width()) <= 1;
        return excerpt.spans().stream()
                .filter(span -> span.line() == sent.number()
                        && !span.field().isEmpty()
                        && (byOne || !excerpt.text(span).isBlank()))
                .max(Comparator.comparing(
                                (Excerpt.Span span) -> !excerpt.text(span).isBlank())
                        .thenComparingInt(span -> span.last() - span.first()))
                .map(
                        span -> Finding.warning(
                                "odd-line-length",
                                span.field(),
                                "line " + sent.number() + " has " + sent.length()
                                        + " characters, which does not go with the other lines: a byte may have been lost or added, so check its values"));
    }
}
