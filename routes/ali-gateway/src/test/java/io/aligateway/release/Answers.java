package io.aligateway.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What a release's HTTP API said about its data. A later one must say the same, and may say more. */
final class Answers {

    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<String> lines = new ArrayList<>();

    /** Keeps the answer, less what depends on the date or on work that is not done yet, and returns that. */
    JsonNode record(ApiClient api, String path) throws IOException, InterruptedException {
        JsonNode answer = api.get(path);
        removeUnsettled(answer);
        ObjectNode line = JSON.createObjectNode().put("get", path);
        lines.add(line.set("answer", answer).toString());
        return answer;
    }

    void save(Path file) throws IOException {
        Files.writeString(file, String.join("\n", lines) + "\n");
    }

    /** Asks everything in the file again, and lists what is missing or different. */
    static List<String> losses(Path file, ApiClient api) throws IOException, InterruptedException {
        List<String> losses = new ArrayList<>();
        for (String text : Files.readAllLines(file)) {
            JsonNode line = JSON.readTree(text);
            String path = line.get("get").asText();
            losses.addAll(losses(path + " ", line.get("answer"), api.get(path)));
        }
        return losses;
    }

    private static List<String> losses(String place, JsonNode then, JsonNode now) {
        if (then.isObject() && now.isObject()) {
            return then.propertyStream()
                    .flatMap(key -> losses(place + "." + key.getKey(), key.getValue(), now.path(key.getKey())).stream())
                    .toList();
        }
        if (then.isArray() && now.isArray()) {
            Iterator<JsonNode> rest = now.iterator();
            for (JsonNode item : then) {
                if (!skipTo(item, rest)) {
                    return List.of(place + " lacks " + item + ", or has it in another order");
                }
            }
            return List.of();
        }
        return then.equals(now)
                ? List.of()
                : List.of(place + " was " + then + ", and is " + (now.isMissingNode() ? "absent" : now));
    }

    private static boolean skipTo(JsonNode item, Iterator<JsonNode> rest) {
        while (rest.hasNext()) {
            if (losses("", item, rest.next()).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private static void removeUnsettled(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove("stranded");
        }
        for (Iterator<JsonNode> parts = node.iterator(); parts.hasNext(); ) {
            JsonNode part = parts.next();
            if (part.path("status").asText().equals("loading")
                    || part.path("outcome").asText().equals("waiting")) {
                parts.remove();
            } else {
                removeUnsettled(part);
            }
        }
    }
}
