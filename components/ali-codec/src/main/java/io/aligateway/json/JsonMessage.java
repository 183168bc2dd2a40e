package io.aligateway.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Finding;
import io.aligateway.model.Heartbeat;
import io.aligateway.model.Kind;
import io.aligateway.model.NoScreen;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import io.aligateway.model.Severity;
import io.aligateway.text.Spelling;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One JSON object, flattened to paths, on its way to being a message. A key that is not understood is refused, never dropped. */
final class JsonMessage {

    private static final int MAX_EXPONENT = 30;
    private static final Set<String> DELIVERY_KEYS = Set.copyOf(Delivery.KEYS);

    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<Finding> findings = new ArrayList<>();
    private final Map<String, Object> delivery = new LinkedHashMap<>();

    JsonMessage(String text) {
        try (JsonParser json = AliJson.FACTORY.createParser(text)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("expected a JSON object");
            }
            readObject(json, "", values);
            if (json.nextToken() != null) {
                throw new IllegalArgumentException("more follows the JSON object");
            }
        } catch (JsonProcessingException e) {
            // Jackson's own words quote the input, which may be a caller's data.
            JsonLocation place = e.getLocation();
            throw new IllegalArgumentException("not valid JSON"
                    + (place == null ? "" : " at character " + (place.getCharOffset() + 1) + " of the object"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        values.keySet().removeIf(path -> DELIVERY_KEYS.contains(groupOf(path)));
    }

    private static String groupOf(String path) {
        int dot = path.indexOf('.');
        return dot < 0 ? path : path.substring(0, dot);
    }

    private void readObject(JsonParser json, String prefix, Map<String, String> into) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String path = prefix + json.currentName();
            JsonToken token = json.nextToken();
            if (isOfDelivery(path, token)) {
                if (delivery.put(path, Trees.readValue(json)) != null) {
                    throw new IllegalArgumentException("the key '" + path + "' stands twice");
                }
            } else if (token == JsonToken.START_OBJECT) {
                readObject(json, path + ".", into);
            } else if (token == JsonToken.START_ARRAY) {
                readFindings(json, path);
            } else if (token != JsonToken.VALUE_NULL && into.put(path, scalar(json)) != null) {
                throw new IllegalArgumentException("the key '" + path + "' stands twice");
            }
        }
    }

    private static boolean isOfDelivery(String path, JsonToken token) {
        return token != JsonToken.START_ARRAY && token != JsonToken.VALUE_NULL && DELIVERY_KEYS.contains(path);
    }

    /** The keys that a gateway has added, with their values. */
    Map<String, Object> delivery() {
        return delivery;
    }

    private static String scalar(JsonParser json) throws IOException {
        boolean plain = json.currentToken() != JsonToken.VALUE_NUMBER_FLOAT
                || Math.abs(json.getDecimalValue().scale()) > MAX_EXPONENT;
        return plain
                ? json.getText()
                : json.getDecimalValue().stripTrailingZeros().toPlainString();
    }

    private void readFindings(JsonParser json, String path) throws IOException {
        if (!path.equals("findings")) {
            throw new IllegalArgumentException("'" + path + "' must not be a list");
        }
        while (json.nextToken() == JsonToken.START_OBJECT) {
            Map<String, String> finding = new HashMap<>();
            readObject(json, "finding.", finding);
            Severity severity =
                    Severity.ERROR.key().equals(finding.get("finding.severity")) ? Severity.ERROR : Severity.WARNING;
            findings.add(new Finding(
                    finding.getOrDefault("finding.code", ""),
                    severity,
                    finding.getOrDefault("finding.field", ""),
                    finding.getOrDefault("finding.message", "")));
        }
        if (json.currentToken() != JsonToken.END_ARRAY) {
            throw new IllegalArgumentException("'findings' must be a list of objects");
        }
    }

    AliMessage toMessage() {
        String key = requireNonNullElse(values.remove("kind"), values.containsKey("function") ? "nena" : "ali");
        Kind kind = Kind.withKey(key)
                .orElseThrow(() -> new IllegalArgumentException("'kind' must be one of "
                        + Arrays.stream(Kind.values()).map(Kind::key).collect(Collectors.joining(", "))));
        return switch (kind) {
            case ALI, NENA -> record(kind);
            case HEARTBEAT -> only(List.of(), new Heartbeat());
            case NO_SCREEN -> only(List.of(), new NoScreen(true));
            case ERASE -> only(List.of("position"), new Erase(values.getOrDefault("position", "")));
            case NOT_FOUND ->
                only(
                        List.of("responseType", "position", "number", "text"),
                        new NotFound(
                                values.get("responseType"),
                                values.get("position"),
                                values.get("number"),
                                values.get("text")));
            case HEADER -> only(FileHeader.FIELDS.keySet(), FileHeader.of(values, findings));
            case TRAILER -> only(FileTrailer.FIELDS.keySet(), FileTrailer.of(values, findings));
            case REJECTED ->
                only(
                        List.of("code", "message", "offset", "record"),
                        new Rejection(
                                values.getOrDefault("code", ""),
                                values.getOrDefault("message", ""),
                                requireNonNullElse(count("offset"), 0L),
                                count("record")));
        };
    }

    private AliRecord record(Kind kind) {
        AliRecord.Builder record = AliRecord.builder(kind);
        values.forEach((path, value) -> {
            if (path.startsWith("extra.")) {
                record.extra(path.substring("extra.".length()), value);
            } else {
                record.set(
                        Field.withPath(path)
                                .orElseThrow(() -> unknown(
                                        path,
                                        Field.ALL.stream().map(Field::path).toList())),
                        value);
            }
        });
        findings.forEach(record::add);
        if (!values.containsKey(Field.SERVICE.path())) {
            Meaning.derive(record, kind == Kind.ALI);
        }
        return record.build();
    }

    private AliMessage only(Collection<String> keys, AliMessage message) {
        for (String path : values.keySet()) {
            if (!keys.contains(path)) {
                throw unknown(path, keys.isEmpty() ? List.of("kind") : keys);
            }
        }
        return message;
    }

    private @Nullable Long count(String key) {
        String value = values.get(key);
        if (value != null && !value.matches("\\d{1,18}")) {
            throw new IllegalArgumentException(key + " must be a whole number");
        }
        return value == null ? null : Long.valueOf(value);
    }

    private static IllegalArgumentException unknown(String path, Collection<String> known) {
        return new IllegalArgumentException(
                "unknown key '" + path + "'; the nearest known key is '" + Spelling.nearest(path, known) + "'");
    }
}
