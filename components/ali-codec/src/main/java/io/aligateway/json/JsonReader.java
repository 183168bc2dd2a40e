package io.aligateway.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.model.AliMessage;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import io.aligateway.text.Source;
import io.aligateway.text.Text;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams messages from JSON lines, from indented objects, or from an array of them. A bad object is rejected alone. */
public final class JsonReader implements MessageReader {

    /** The longest object. */
    private static final int MAX_BYTES = 64 * 1024;

    private static final String BETWEEN_OBJECTS = " \t\r\n,[]\u001A";

    private final InputStream in;
    private final ByteArrayOutputStream object = new ByteArrayOutputStream();
    private int ahead;
    private int previous = '\n';
    private long position;
    private long line = 1;
    private long objectOffset;
    private boolean inArray;
    private Map<String, Object> lastDelivery = Map.of();

    /** Takes over the stream, which may be gzip or zip, in UTF-8, UTF-16 or Windows-1252. */
    public JsonReader(InputStream stream) throws IOException {
        Source source = Source.open(stream);
        in = new BufferedInputStream(source.stream(UTF_8));
        position = source.start();
        ahead = in.read();
    }

    /** Whether these first bytes of an unpacked file are those of JSON. */
    public static boolean recognises(byte[] head) {
        // A later line counts too, so that a comment on the first is rejected alone and for what it is.
        return Pattern.compile("\\A\\s*(\\[\\s*)?(\\{\\s*[\"}]|])|^\\{\"\\w+\":", Pattern.MULTILINE)
                .matcher(Encoding.decode(head))
                .find();
    }

    @Override
    public @Nullable AliMessage next() throws IOException {
        object.reset();
        lastDelivery = Map.of();
        while (ahead >= 0 && BETWEEN_OBJECTS.indexOf(ahead) >= 0) {
            inArray = ahead == '[' || (inArray && ahead != ']');
            advance();
        }
        objectOffset = position;
        long firstLine = line;
        if (ahead < 0) {
            boolean unclosed = inArray;
            inArray = false;
            return unclosed ? reject(firstLine, "the array has no closing ']': the file may be cut off") : null;
        }
        if (!readObject()) {
            return reject(firstLine, "the object is longer than the limit of " + MAX_BYTES / 1024 + " KiB");
        }
        if (Text.isMixed(object.toByteArray())) {
            return reject(firstLine, "the object mixes UTF-8 with another encoding; save the file as UTF-8");
        }
        try {
            Delivery.Parsed parsed = Delivery.read(Text.decode(object.toByteArray()));
            lastDelivery = parsed.keys();
            return parsed.message();
        } catch (IllegalArgumentException e) {
            return reject(firstLine, Failures.describe(e));
        }
    }

    /**
     * Reads to the object's closing brace, or to where a broken one must end: a line end within a string or outside any
     * object, or a brace at the start of a line. False if it is too long to keep.
     */
    private boolean readObject() throws IOException {
        int depth = 0;
        boolean inString = false;
        boolean escaped = false;
        boolean more = true;
        while (more && ahead >= 0) {
            int c = advance();
            if (object.size() <= MAX_BYTES) {
                object.write(c);
            }
            if (inString) {
                inString = escaped || c != '"';
                escaped = !escaped && c == '\\';
            } else {
                inString = c == '"';
                depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            }
            boolean lineEnd = c == '\n' || c == '\r';
            more = lineEnd ? (depth > 0 && !inString && ahead != '{') : (depth > 0 || c != '}');
        }
        return object.size() <= MAX_BYTES;
    }

    private int advance() throws IOException {
        int c = ahead;
        line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
        previous = c;
        position++;
        ahead = in.read();
        return c;
    }

    private Rejection reject(long firstLine, String cause) {
        return new Rejection(
                "bad-json", String.format(Locale.ROOT, "line %,d: %s", firstLine, cause), objectOffset, firstLine);
    }

    @Override
    public Map<String, Object> lastDelivery() {
        return lastDelivery;
    }

    @Override
    public byte[] lastBytes() {
        return object.toByteArray();
    }

    @Override
    public long lastOffset() {
        return objectOffset;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
