package io.aligateway.screen;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Screens;
import io.aligateway.link.CheckByte;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Shorthand for the tests of this package. */
final class Decoding {

    private Decoding() {}

    /** Decodes the layout's test screen, after each pair of texts in {@code edits} has replaced the first by the second. */
    static AliRecord edited(String layout, String... edits) {
        String screen = Screens.BY_LAYOUT.get(layout);
        for (int i = 0; i < edits.length; i += 2) {
            assertThat(screen).contains(edits[i]);
            screen = screen.replace(edits[i], edits[i + 1]);
        }
        return Layouts.named(layout).decode(Screens.bytes(screen));
    }

    static List<AliMessage> file(String layout, byte[] bytes) {
        try (SpillReader reader = new SpillReader(
                new ByteArrayInputStream(bytes), SpillDecoder.of(Layouts.named(layout)), CheckByte.DETECT)) {
            return reader.readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static AliMessage frame(SpillDecoder decoder, String frame) {
        return decoder.decode(Frame.sound(Screens.bytes(frame), 0));
    }
}
