package io.aligateway.console.api;

import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;

/** Sentences for the operator, on why an answer may not be what was expected. */
final class Notes {

    private Notes() {}

    static Map<String, Object> added(Map<String, Object> answer, List<String> notes) {
        answer.putAll(Trees.of("notes", notes.isEmpty() ? null : notes));
        return answer;
    }
}
