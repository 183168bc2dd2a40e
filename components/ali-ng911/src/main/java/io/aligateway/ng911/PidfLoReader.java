package io.aligateway.ng911;

import io.aligateway.model.AliMessage;
import io.aligateway.model.MessageReader;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.location.PidfLoDecoder;
import io.aligateway.ng911.xml.Documents;
import io.aligateway.ng911.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Streams PIDF-LO documents as records of kind {@code ali}. A bad document is rejected alone. */
public final class PidfLoReader implements MessageReader {

    private final PidfLoDecoder decoder = new PidfLoDecoder(ServiceTable.BUILT_IN);
    private final Documents documents;

    /** Takes over the stream, which may be gzip or zip, in UTF-8, UTF-16 or Windows-1252. */
    public PidfLoReader(InputStream in) throws IOException {
        documents = new Documents(in);
    }

    /** Whether these first bytes of an unpacked file are those of XML. */
    public static boolean recognises(byte[] head) {
        return Xml.recognises(head);
    }

    @Override
    public @Nullable AliMessage next() throws IOException {
        return documents.next() ? decoder.decode(documents.bytes(), documents.offset(), documents.firstLine()) : null;
    }

    @Override
    public byte[] lastBytes() {
        return documents.bytes();
    }

    @Override
    public long lastOffset() {
        return documents.offset();
    }

    @Override
    public void close() throws IOException {
        documents.close();
    }
}
