package io.aligateway.console.api;

import io.aligateway.drawing.Drawing;
import io.aligateway.model.Excerpt;
import io.aligateway.tree.Trees;
import java.util.Map;

/** Raw bytes as lines that a page can show, one character for each column. */
final class Excerpts {

    private Excerpts() {}

    static Map<String, Object> toTree(Excerpt excerpt) {
        return Trees.of("lines", excerpt.lines().stream().map(Drawing::visible).toList(), "fault", excerpt.fault());
    }
}
