package io.aligateway.ng911.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.text.Source;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a stream into XML documents, in bounded memory. A broken one ends at its root's end tag, or where the next is declared. */
public final class Documents implements Closeable {

    private static final int MAX_NAME = 64;
    private static final String DECLARATION = "<?xml ";

    /** UTF-8's, as it stands between files that were joined. */
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

    private static final Pattern NAME = Pattern.compile("<([A-Za-z_][^\\s/>]*)");

    private final InputStream in;
    private final ByteArrayOutputStream document = new ByteArrayOutputStream();
    private long position;
    private long line = 1;
    private int previous;
    private long offset;
    private long firstLine;

    /** Takes over the stream, which may be gzip or zip, in UTF-8, UTF-16 or Windows-1252. */
    public Documents(InputStream stream) throws IOException {
        Source source = Source.open(stream);
        in = new BufferedInputStream(source.stream(UTF_8));
        position = source.start();
    }

    /** Moves to the next document; false at the end. */
    public boolean next() throws IOException {
        begin();
        boolean content = false;
        while (peek() >= 0) {
            Matcher root = NAME.matcher(peek() == '<' ? peek(MAX_NAME) : "");
            if (root.lookingAt()) {
                takeElement(root.group(1));
                return true;
            }
            if (comes(DECLARATION)) {
                if (content) {
                    return true;
                }
                // Only comments have come since the last document.
                begin();
            }
            if (comes("<!--")) {
                takeThrough("-->");
            } else {
                content |= Xml.PADDING.indexOf(take()) < 0;
            }
        }
        return content;
    }

    /** The document, or a byte more of it than may be parsed. */
    public byte[] bytes() {
        return document.toByteArray();
    }

    /** Where it starts in the stream, counted from 0. */
    public long offset() {
        return offset;
    }

    public long firstLine() {
        return firstLine;
    }

    private void begin() throws IOException {
        while (peek() >= 0 && (Xml.PADDING.indexOf(peek()) >= 0 || comes(BYTE_ORDER_MARK))) {
            for (int bytes = comes(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 1; bytes > 0; bytes--) {
                take();
            }
        }
        document.reset();
        offset = position;
        firstLine = line;
    }

    private void takeElement(String name) throws IOException {
        while (peek() >= 0 && peek() != '>') {
            take();
        }
        boolean empty = previous == '/';
        while (!empty && peek() >= 0 && !comes(DECLARATION) && !comes("</" + name)) {
            if (comes("<!--")) {
                takeThrough("-->");
            } else if (comes("<![CDATA[")) {
                takeThrough("]]>");
            } else {
                take();
            }
        }
        if (!comes(DECLARATION)) {
            takeThrough(">");
        }
    }

    private void takeThrough(String end) throws IOException {
        while (peek() >= 0 && !comes(end)) {
            take();
        }
        for (int i = 0; i < end.length() && peek() >= 0; i++) {
            take();
        }
    }

    private boolean comes(String text) throws IOException {
        return peek() == text.charAt(0) && peek(text.length()).equals(text);
    }

    private int peek() throws IOException {
        in.mark(1);
        int next = in.read();
        in.reset();
        return next;
    }

    private String peek(int length) throws IOException {
        in.mark(length);
        byte[] next = in.readNBytes(length);
        in.reset();
        return new String(next, ISO_8859_1);
    }

    private int take() throws IOException {
        int next = in.read();
        line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
        previous = next;
        position++;
        if (document.size() <= Xml.MAX_BYTES) {
            document.write(next);
        }
        return next;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
