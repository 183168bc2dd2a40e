package io.aligateway.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Erase;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Finding;
import io.aligateway.model.NotFound;
import io.aligateway.model.Rejection;
import io.aligateway.model.ValueType;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes a message as one line of JSON, and reads it back. Absent values are left out. */
public final class AliJson {

    static final JsonFactory FACTORY = new JsonFactory();

    /** Where a field stands: in which group, or in none if that is empty, and under which name. */
    private record Key(Field field, String group, SerializedString name) {
        static Key of(Field field) {
            int dot = field.path().indexOf('.');
            return new Key(
                    field,
                    field.path().substring(0, Math.max(dot, 0)),
                    new SerializedString(field.path().substring(dot + 1)));
        }
    }

    private static final Key[] KEYS = Field.ALL.stream().map(Key::of).toArray(Key[]::new);

    private AliJson() {}

    /** The message as one line, without a line end. */
    public static String write(AliMessage message) {
        return text(json -> {
            json.writeStartObject();
            json.writeStringField("kind", message.kind().key());
            writeBody(message, json);
            if (!message.findings().isEmpty()) {
                json.writeFieldName("findings");
                writeFindings(message.findings(), json);
            }
            json.writeEndObject();
        });
    }

    /** Findings alone, as the array that a message has under {@code findings}. */
    public static String write(List<Finding> findings) {
        return text(json -> writeFindings(findings, json));
    }

    /** Texts by name, as the object that a record has under {@code extra}. */
    public static String write(Map<String, String> extra) {
        return text(json -> writeExtra(extra, json));
    }

    private interface Content {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private static String text(Content content) {
        CharArrayWriter text = new CharArrayWriter(0);
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            content.writeTo(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /**
     * The message in one JSON object.
     *
     * @throws IllegalArgumentException if it is not JSON of this shape; the message names the key and quotes no value
     */
    public static AliMessage read(String json) {
        return new JsonMessage(json).toMessage();
    }

    private static void writeBody(AliMessage message, JsonGenerator json) throws IOException {
        if (message instanceof AliRecord record) {
            writeRecord(record, json);
        } else if (message instanceof Erase erase) {
            json.writeStringField("position", erase.position());
        } else if (message instanceof NotFound miss) {
            write(json, "responseType", miss.responseType(), false);
            write(json, "position", miss.position(), false);
            write(json, "number", miss.number(), false);
            write(json, "text", miss.text(), false);
        } else if (message instanceof FileHeader header) {
            writeValues(header.values(), FileHeader.FIELDS, json);
        } else if (message instanceof FileTrailer trailer) {
            writeValues(trailer.values(), FileTrailer.FIELDS, json);
        } else if (message instanceof Rejection rejection) {
            json.writeStringField("code", rejection.code());
            json.writeStringField("message", rejection.message());
            json.writeNumberField("offset", rejection.offset());
            write(json, "record", Objects.toString(rejection.record(), null), true);
        }
    }

    private static void writeRecord(AliRecord record, JsonGenerator json) throws IOException {
        String openGroup = "";
        for (Key key : KEYS) {
            String value = record.get(key.field());
            if (value == null) {
                continue;
            }
            String group = key.group();
            if (!group.equals(openGroup)) {
                if (!openGroup.isEmpty()) {
                    json.writeEndObject();
                }
                if (!group.isEmpty()) {
                    json.writeObjectFieldStart(group);
                }
                openGroup = group;
            }
            json.writeFieldName(key.name());
            write(json, value, key.field().type().isNumeric());
        }
        if (!openGroup.isEmpty()) {
            json.writeEndObject();
        }
        if (!record.extra().isEmpty()) {
            json.writeFieldName("extra");
            writeExtra(record.extra(), json);
        }
    }

    private static void writeExtra(Map<String, String> extra, JsonGenerator json) throws IOException {
        json.writeStartObject();
        writeValues(extra, Map.of(), json);
        json.writeEndObject();
    }

    private static void writeValues(Map<String, String> values, Map<String, ValueType> types, JsonGenerator json)
            throws IOException {
        for (Map.Entry<String, String> value : values.entrySet()) {
            write(
                    json,
                    value.getKey(),
                    value.getValue(),
                    types.getOrDefault(value.getKey(), ValueType.TEXT).isNumeric());
        }
    }

    private static void writeFindings(List<Finding> findings, JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (Finding finding : findings) {
            json.writeStartObject();
            json.writeStringField("code", finding.code());
            json.writeStringField("severity", finding.severity().key());
            json.writeStringField("field", finding.field());
            json.writeStringField("message", finding.message());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, String key, @Nullable String value, boolean numeric)
            throws IOException {
        if (value != null) {
            json.writeFieldName(key);
            write(json, value, numeric);
        }
    }

    private static void write(JsonGenerator json, String value, boolean numeric) throws IOException {
        if (numeric) {
            json.writeNumber(value);
        } else {
            json.writeString(value);
        }
    }
}
