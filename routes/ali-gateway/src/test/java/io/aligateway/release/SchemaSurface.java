package io.aligateway.release;

import com.fasterxml.jackson.databind.JsonNode;
import io.aligateway.Schemas;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The keys of a JSON Schema by their paths, with the types and the words that each takes. */
final class SchemaSurface {

    private final JsonNode root;
    private final List<String> items = new ArrayList<>();

    private SchemaSurface(JsonNode root) {
        this.root = root;
    }

    static List<String> items(String name) throws IOException {
        SchemaSurface surface = new SchemaSurface(Schemas.read(name));
        surface.walk("$", surface.root);
        return surface.items;
    }

    private void walk(String path, JsonNode schema) {
        if (!schema.isObject()) {
            return;
        }
        items.add(path);
        JsonNode type = schema.path("type");
        (type.isTextual() ? List.of(type) : type).forEach(name -> items.add(path + ": " + name.asText()));
        schema.path("enum").forEach(word -> items.add(path + " = " + word.asText()));
        schema.path("properties").forEachEntry((key, value) -> walk(path + "." + key, value));
        walk(path + ".*", schema.path("additionalProperties"));
        walk(path + "[]", schema.path("items"));
        if (schema.has("$ref")) {
            walk(path, root.at(schema.get("$ref").asText().substring(1)));
        }
        List.of("then", "else").forEach(branch -> walk(path, schema.path(branch)));
        List.of("allOf", "anyOf", "oneOf").forEach(list -> schema.path(list).forEach(part -> walk(path, part)));
    }
}
