package io.aligateway.camel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.link.FrameReader;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.text.Encoding;
import io.aligateway.text.Text;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.apache.camel.Converter;

/** Type converters: a frame is its bytes, and a message is its JSON. */
@Converter(generateLoader = true)
public final class AliConverter {

    private AliConverter() {}

    @Converter
    public static byte[] toBytes(Frame frame) {
        return frame.bytes();
    }

    @Converter
    public static InputStream toInputStream(Frame frame) {
        return new ByteArrayInputStream(frame.bytes());
    }

    /** The text between STX and ETX. */
    @Converter
    public static String toString(Frame frame) {
        return Text.decode(frame.content());
    }

    @Converter
    public static Frame toFrame(byte[] bytes) {
        return FrameReader.single(bytes);
    }

    @Converter
    public static String toString(AliMessage message) {
        return AliJson.write(message);
    }

    @Converter
    public static byte[] toBytes(AliMessage message) {
        return AliJson.write(message).getBytes(UTF_8);
    }

    @Converter
    public static InputStream toInputStream(AliMessage message) {
        return new ByteArrayInputStream(toBytes(message));
    }

    @Converter
    public static AliMessage toMessage(String json) {
        return AliJson.read(json);
    }

    @Converter
    public static AliMessage toMessage(byte[] json) {
        return AliJson.read(Encoding.decode(json));
    }

    /** Decodes with the one built-in layout that fits. A bad frame gives a rejection. */
    @Converter
    public static AliMessage toMessage(Frame frame) {
        return SpillDecoder.anyBuiltIn().decode(frame);
    }

    @Converter
    public static AliRecord toRecord(String json) {
        AliMessage message = AliJson.read(json);
        if (message instanceof AliRecord record) {
            return record;
        }
        throw new IllegalArgumentException("a message of kind " + message.kind().key() + " is no record");
    }
}
