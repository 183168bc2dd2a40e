package io.aligateway.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;

/** A user's file, unpacked if it is gzip or zip, with its first bytes at hand to tell what it holds. */
public final class Source {

    private static final int HEAD_BYTES = 32 * 1024;

    private final byte[] head;
    private final InputStream rest;

    private Source(byte[] head, InputStream rest) {
        this.head = head;
        this.rest = rest;
    }

    /** Takes over the stream: it is closed with {@link #stream()}, or here if it cannot be read. */
    public static Source open(InputStream in) throws IOException {
        try {
            Source plain = new Source(readHead(in), in);
            if (Encoding.startsWith(plain.head, 0x1F, 0x8B) || Encoding.startsWith(plain.head, 'P', 'K', 3, 4)) {
                InputStream unpacked = Unpacker.open(plain.whole(), plain.head[0] == 'P');
                return new Source(readHead(unpacked), unpacked);
            }
            return plain;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Whether it was gzip or zip, whose checksum proves that a file which reads to its end is whole. */
    public boolean isUnpacked() {
        return rest instanceof Unpacker;
    }

    public byte[] head() {
        return head.clone();
    }

    public Encoding encoding() {
        return Encoding.of(head);
    }

    /** The length of the byte-order mark, which {@link #stream()} leaves out. */
    public int start() {
        return Encoding.markLength(head);
    }

    /** All the content, from just after the byte-order mark. Call it once. */
    public InputStream stream() {
        return whole(start());
    }

    /** As {@link #stream()}, with UTF-16 and EBCDIC turned into the given character set. */
    public InputStream stream(Charset target) {
        Encoding encoding = encoding();
        return encoding == Encoding.BYTES
                ? stream()
                : new Transcoder(new InputStreamReader(stream(), encoding.charset()), target);
    }

    /** All the content, with the byte-order mark, for a reader that opens it in turn. */
    public InputStream whole() {
        return whole(0);
    }

    private InputStream whole(int from) {
        return new SequenceInputStream(new ByteArrayInputStream(head, from, head.length - from), rest);
    }

    private static byte[] readHead(InputStream in) throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        int length = 0;
        while (length < head.length) {
            int count = in.read(head, length, head.length - length);
            if (count < 0) {
                break;
            }
            length += count;
            // A feed that is piped in must not wait for the head to fill.
            if (length >= 3 && head[0] == 0x02 && head[1] != 0 && head[2] != 0) {
                break;
            }
        }
        return Arrays.copyOf(head, length);
    }
}
