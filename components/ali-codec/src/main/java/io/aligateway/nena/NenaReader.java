package io.aligateway.nena;

import io.aligateway.model.AliMessage;
import io.aligateway.model.Excerpt;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.text.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the header, records and trailer of a file. A record of the wrong length is a {@link Rejection} in its place;
 * a missing trailer or a count that disagrees is one more. To learn of those before reading, use {@link FileSurvey}.
 */
public final class NenaReader implements MessageReader {

    private final RecordCutter cutter;
    private final RecordDecoder decoder;
    private final Envelope envelope;
    private @Nullable Rejection pending;
    private boolean aboutFile;

    /** Takes over the stream, which may be gzip or zip, in Windows-1252, UTF-8, UTF-16 or EBCDIC. */
    public NenaReader(InputStream in) throws IOException {
        this(in, FileLayout.nena21());
    }

    public NenaReader(InputStream in, FileLayout layout) throws IOException {
        cutter = new RecordCutter(Source.open(in), layout);
        decoder = new RecordDecoder(cutter, layout);
        envelope = new Envelope(decoder, layout);
    }

    /** Whether these first bytes of an unpacked file are those of a NENA file, however damaged its first record. */
    public static boolean recognises(byte[] head) throws IOException {
        RecordCutter cutter = new RecordCutter(Source.open(new ByteArrayInputStream(head)), FileLayout.nena21());
        while (cutter.next()) {
            if ((cutter.number() == 1 || cutter.isSound()) && cutter.looksLikeStart()) {
                return true;
            }
            if (cutter.number() == 1 && cutter.isSound()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public @Nullable AliMessage next() throws IOException {
        Rejection fault = pending;
        pending = null;
        aboutFile = fault != null || !cutter.next();
        if (aboutFile) {
            return fault != null ? fault : envelope.end();
        }
        AliMessage message = decoder.decode();
        pending = envelope.check(cutter.role(), message);
        return message;
    }

    /** Passes over the records up to and including the one of this number, without decoding the data records. */
    public void skipTo(long record) throws IOException {
        while (cutter.number() < record && cutter.next()) {
            pending = envelope.check(cutter.role(), cutter.role() == RecordCutter.Role.DATA ? null : decoder.decode());
        }
    }

    /** The number of the record last read, counted from 1, header included. */
    public long lastRecord() {
        return cutter.number();
    }

    @Override
    public byte[] lastBytes() {
        return aboutFile ? new byte[0] : cutter.bytes();
    }

    @Override
    public long lastOffset() {
        return cutter.offset();
    }

    @Override
    public Excerpt lastExcerpt() {
        return aboutFile ? Excerpt.NONE : decoder.excerpt();
    }

    @Override
    public void close() throws IOException {
        cutter.close();
    }
}
