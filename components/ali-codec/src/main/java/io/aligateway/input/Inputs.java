package io.aligateway.input;

import io.aligateway.json.JsonReader;
import io.aligateway.link.CheckByte;
import io.aligateway.link.Control;
import io.aligateway.model.MessageReader;
import io.aligateway.nena.Descriptors;
import io.aligateway.nena.NenaReader;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import io.aligateway.text.Encoding;
import io.aligateway.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** Opens spills, a NENA file or JSON lines, whichever the first bytes show. */
public final class Inputs {

    private Inputs() {}

    /**
     * Takes over the stream, which may be gzip or zip.
     *
     * @param spills asked for a decoder only if the stream holds spills
     */
    public static MessageReader open(InputStream in, Supplier<SpillDecoder> spills, CheckByte checkByte)
            throws IOException {
        Source source = Source.open(in);
        byte[] head = source.head();
        boolean framed = (Encoding.startsWith(head, Control.STX) && !Descriptors.startFile(head))
                || Encoding.startsWith(head, 0x82);
        if (!framed && JsonReader.recognises(head)) {
            return new JsonReader(source.whole());
        }
        if (!framed && NenaReader.recognises(head)) {
            return new NenaReader(source.whole());
        }
        return new SpillReader(source.whole(), spills.get(), checkByte);
    }
}
