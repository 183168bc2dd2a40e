package io.aligateway;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.yaml.snakeyaml.Yaml;

/** The JSON Schemas under docs/schemas. */
public final class Schemas {

    private static final ObjectMapper JSON = new ObjectMapper();

    private Schemas() {}

    public static JsonNode read(String name) throws IOException {
        return JSON.readTree(
                Path.of("../../docs/schemas", name + ".schema.json").toFile());
    }

    /** What the schema has against a document, in YAML or JSON. */
    public static List<String> complaints(String name, String document) throws IOException {
        JsonNode tree =
                document.startsWith("{") ? JSON.readTree(document) : JSON.valueToTree(new Yaml().load(document));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(read(name))
                .validate(tree)
                .stream()
                .map(ValidationMessage::getMessage)
                .toList();
    }
}
