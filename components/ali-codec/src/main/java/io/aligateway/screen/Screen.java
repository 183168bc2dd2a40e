package io.aligateway.screen;

import io.aligateway.column.Draft;
import io.aligateway.column.Form;
import io.aligateway.model.Excerpt;
import java.util.ArrayList;
import java.util.List;

/** One arrangement of lines. A layout writes one, and may read several. */
record Screen(Form form, List<Line> lines) {

    String write(Draft draft) {
        StringBuilder text = new StringBuilder();
        for (Line line : lines) {
            if (line.optional() && line.isRagged() && !line.row().hasValue(draft)) {
                continue;
            }
            String written = line.row().write(draft);
            // An empty last line would read as a line end before ETX.
            int width = line.isRagged() && line.end().isEmpty() ? 1 : line.width();
            text.append(written)
                    .append(" ".repeat(Math.max(width - written.length(), 0)))
                    .append(line.end());
        }
        return text.toString();
    }

    /** Every line with its labels and the places of its fields, and no values. */
    Excerpt outline() {
        List<String> texts = new ArrayList<>();
        List<Excerpt.Span> spans = new ArrayList<>();
        int widest = lines.stream().mapToInt(Line::width).reduce(32, Math::max);
        for (Line line : lines) {
            String labels = line.row().write(Draft.EMPTY);
            texts.add(labels + " ".repeat(Math.max(line.width() - labels.length(), 0)));
            spans.addAll(line.row()
                    .spans(form, texts.size(), line.isRagged() ? Math.max(widest, labels.length()) : line.width()));
        }
        return new Excerpt(texts, spans, null);
    }
}
