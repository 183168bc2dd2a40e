package io.aligateway.tree;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes JSON objects. A number is a {@link BigDecimal}, so that it keeps its digits. */
public final class Trees {

    private static final JsonFactory FACTORY = new JsonFactory();

    private Trees() {}

    /** A mutable tree, whose keys keep their order. */
    public static Map<String, Object> read(String object) {
        try (JsonParser json = FACTORY.createParser(object)) {
            Map<String, Object> tree = json.nextToken() == JsonToken.START_OBJECT ? readObject(json) : null;
            if (tree == null || json.nextToken() != null) {
                throw new IOException("expected one JSON object");
            }
            return tree;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One line. A key whose value is null is left out; an empty {@link Optional} is written as null. */
    public static String write(Object tree) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(tree, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** An object of alternating keys and values. */
    public static Map<String, Object> of(@Nullable Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            if (value != null) {
                object.put(String.valueOf(keysAndValues[i]), value);
            }
        }
        return object;
    }

    /** The value at a path such as {@code geo.latitude}; null if there is none. */
    public static @Nullable Object at(Map<?, ?> tree, String path) {
        int dot = path.indexOf('.');
        if (dot < 0) {
            return tree.get(path);
        }
        return tree.get(path.substring(0, dot)) instanceof Map<?, ?> group ? at(group, path.substring(dot + 1)) : null;
    }

    /** Removes the value at a path, and its group if that is then empty. */
    public static void remove(Map<?, ?> tree, String path) {
        int dot = path.indexOf('.');
        if (dot < 0) {
            tree.remove(path);
        } else if (tree.get(path.substring(0, dot)) instanceof Map<?, ?> group) {
            remove(group, path.substring(dot + 1));
            tree.values().removeIf(value -> value instanceof Map<?, ?> map && map.isEmpty());
        }
    }

    /** A message's tree as a GeoJSON Feature. Longitude comes first; the elevation is left out, since its datum differs. */
    public static Map<String, Object> feature(Map<String, Object> message) {
        Object latitude = at(message, "geo.latitude");
        Object longitude = at(message, "geo.longitude");
        Object geometry = latitude == null || longitude == null
                ? Optional.empty()
                : of("type", "Point", "coordinates", List.of(longitude, latitude));
        return of("type", "Feature", "id", message.get("id"), "geometry", geometry, "properties", message);
    }

    private static Map<String, Object> readObject(JsonParser json) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                object.put(key, readValue(json));
            }
        }
        return object;
    }

    /** The value at whose first token the parser stands. */
    public static Object readValue(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            return readObject(json);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                list.add(readValue(json));
            }
            return list;
        }
        if (token.isBoolean()) {
            return json.getBooleanValue();
        }
        return token.isNumeric() ? json.getDecimalValue() : json.getText();
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                if (entry.getValue() != null) {
                    json.writeFieldName(entry.getKey().toString());
                    write(entry.getValue(), json);
                }
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value instanceof Number number) {
            json.writeNumber(new BigDecimal(number.toString()).toPlainString());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value == null || value instanceof Optional<?>) {
            json.writeNull();
        } else {
            json.writeString(value.toString());
        }
    }

    /** Any one JSON value of our own writing, such as a list. */
    public static Object readValue(String json) {
        return requireNonNull(read("{\"value\":" + json + "}").get("value"));
    }
}
