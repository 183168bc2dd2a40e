package io.aligateway.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.aligateway.input.Inputs;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.MessageReader;
import io.aligateway.nena.NenaReader;
import io.aligateway.screen.Layout;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import io.aligateway.text.Source;
import io.aligateway.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/** The start of a user's file, unpacked and with one byte for each ASCII character. It is read several times. */
final class Sample {

    private static final int MAX_BYTES = 32 * 1024 * 1024;
    private static final int MAX_LINE_ENDS = 2_000_000;
    private static final int MESSAGES_TRIED_AS_BUILT_IN = 50;
    private static final int BYTES_TRIED_AS_BUILT_IN = 16 * 1024;

    private final byte[] bytes;

    private Sample(byte[] bytes) {
        this.bytes = bytes;
    }

    static Sample read(InputStream in, Notes notes) throws IOException {
        Source source = Source.open(in);
        try (InputStream plain = source.stream(Text.WINDOWS_1252)) {
            try (MessageReader reader =
                    Inputs.open(new ByteArrayInputStream(source.head()), SpillDecoder::anyBuiltIn, CheckByte.DETECT)) {
                if (!(reader instanceof SpillReader)) {
                    throw noScreen(reader instanceof NenaReader ? "it is a NENA file of records" : "it is JSON");
                }
            }
            byte[] bytes = plain.readNBytes(MAX_BYTES);
            int length = 0;
            for (int ends = 0; length < bytes.length && ends < MAX_LINE_ENDS; length++) {
                ends += bytes[length] < ' ' ? 1 : 0;
            }
            if (length < bytes.length || length == MAX_BYTES) {
                notes.add("Only the first %,d bytes of the sample were read.", length);
            }
            return new Sample(length == bytes.length ? bytes : Arrays.copyOf(bytes, length));
        }
    }

    static IllegalArgumentException noScreen(String cause) {
        return new IllegalArgumentException("the sample holds no screen: " + cause);
    }

    /** The screens, however they are framed. */
    Capture capture(Notes notes) throws IOException {
        String text = new String(bytes, ISO_8859_1);
        if (text.trim().isEmpty()) {
            throw noScreen("it is empty");
        }
        Capture capture = RecordedScreens.find(text, notes);
        if (capture == null) {
            capture = FramedScreens.find(bytes, notes);
        }
        if (capture == null && ScreenText.isGarbage(text)) {
            throw noScreen("it is not text; if it came from a serial port, check the baud rate, data bits and parity");
        }
        return capture != null ? capture : PastedText.find(text, notes);
    }

    int countFitting(Layout layout) throws IOException {
        int fitting = 0;
        try (SpillReader reader =
                new SpillReader(new ByteArrayInputStream(bytes), SpillDecoder.of(layout), CheckByte.DETECT)) {
            for (AliMessage message = reader.next(); message != null; message = reader.next()) {
                fitting += message instanceof AliRecord ? 1 : 0;
            }
        }
        return fitting;
    }

    /** A built-in layout names every field, so it is the better start. */
    void noteBuiltIn(Notes notes) throws IOException {
        Set<String> names = new TreeSet<>();
        InputStream start = new ByteArrayInputStream(bytes, 0, BYTES_TRIED_AS_BUILT_IN);
        try (SpillReader reader = new SpillReader(start, SpillDecoder.anyBuiltIn(), CheckByte.DETECT)) {
            for (int i = 0; i < MESSAGES_TRIED_AS_BUILT_IN; i++) {
                if (reader.next() instanceof AliRecord screen) {
                    names.add(requireNonNull(screen.get(Field.LAYOUT)));
                }
            }
        }
        names.forEach(name -> notes.add(
                "The built-in layout %s fits screens of this sample, and names all their fields. Try it first.", name));
    }
}
