package io.aligateway.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** The content of a gzip file, or of a zip archive's only file. Whatever is wrong with it is a {@link ZipException}. */
final class Unpacker extends InputStream {

    /** NENA files, mostly spaces, pack up to about 200 to 1. Deflate's best, on a run of one byte, is about 1,000 to 1. */
    private static final int MAX_RATIO = 500;

    private static final long RATIO_APPLIES_FROM = 16L << 20;

    private final Counter packed;
    private final InputStream content;
    private long unpackedBytes;
    private boolean ended;

    private Unpacker(Counter packed, InputStream content) {
        this.packed = packed;
        this.content = content;
    }

    static InputStream open(InputStream in, boolean zip) throws IOException {
        Counter packed = new Counter(in);
        try {
            if (!zip) {
                return new Unpacker(packed, new GZIPInputStream(packed, 8192));
            }
            ZipInputStream archive = new ZipInputStream(packed, ISO_8859_1);
            if (!nextFile(archive)) {
                throw new ZipException("the zip archive holds no file");
            }
            return new Unpacker(packed, archive);
        } catch (EOFException e) {
            throw cutOff();
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        try {
            int count = ended ? -1 : content.read(into, from, length);
            if (count < 0 && !ended && content instanceof ZipInputStream archive && nextFile(archive)) {
                throw new ZipException("the zip archive holds more than one file; send each in its own");
            }
            ended = count < 0;
            unpackedBytes += Math.max(count, 0);
            if (unpackedBytes > RATIO_APPLIES_FROM && unpackedBytes > packed.count * MAX_RATIO) {
                throw new ZipException("the file unpacks to more than the limit of " + MAX_RATIO + " times its size");
            }
            return count;
        } catch (EOFException e) {
            throw cutOff();
        }
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    /** Passes over folders, and the resource forks that macOS adds. */
    private static boolean nextFile(ZipInputStream archive) throws IOException {
        try {
            ZipEntry entry = archive.getNextEntry();
            while (entry != null && (entry.isDirectory() || entry.getName().startsWith("__MACOSX/"))) {
                entry = archive.getNextEntry();
            }
            return entry != null;
        } catch (IllegalArgumentException e) {
            throw new ZipException("the zip archive has an unreadable file name");
        }
    }

    private static ZipException cutOff() {
        return new ZipException("the compressed file is cut off");
    }

    private static final class Counter extends FilterInputStream {
        private long count;

        Counter(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            int read = super.read(into, from, length);
            count += Math.max(read, 0);
            return read;
        }

        /** Java 17's gzip reader looks for a further member only if this is above 0. */
        @Override
        public int available() {
            return 1;
        }
    }
}
