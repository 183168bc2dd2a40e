package io.aligateway.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;

/** Characters as bytes of another character set. One that the set lacks becomes {@code ?}. */
final class Transcoder extends InputStream {

    private final Reader reader;
    private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    private final Writer writer;
    private final char[] chunk = new char[4096];
    private ByteArrayInputStream pending = new ByteArrayInputStream(new byte[0]);

    Transcoder(Reader reader, Charset target) {
        this.reader = reader;
        this.writer = new OutputStreamWriter(encoded, target);
    }

    @Override
    public int read() throws IOException {
        return fill() ? pending.read() : -1;
    }

    @Override
    public int read(byte[] into, int from, int count) throws IOException {
        return fill() ? pending.read(into, from, count) : -1;
    }

    private boolean fill() throws IOException {
        while (pending.available() == 0) {
            int count = reader.read(chunk);
            if (count < 0) {
                return false;
            }
            writer.write(new String(chunk, 0, count).replace('\u0085', '\n'));
            writer.flush();
            pending = new ByteArrayInputStream(encoded.toByteArray());
            encoded.reset();
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
