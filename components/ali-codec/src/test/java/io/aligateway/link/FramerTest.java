package io.aligateway.link;

import static io.aligateway.fixture.Screens.ERASE;
import static io.aligateway.fixture.Screens.ETX;
import static io.aligateway.fixture.Screens.HEARTBEAT;
import static io.aligateway.fixture.Screens.STX;
import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.checked;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FramerTest {

    @Test
    void aHeartbeatsCheckByteIsK() {
        assertThat(Frame.withCheckByte(bytes(HEARTBEAT))).containsExactly(0x02, 'H', 0x03, 'K');
    }

    @ParameterizedTest
    @EnumSource(CheckByte.class)
    void aStreamSplitAtEveryOffsetGivesTheSameFrames(CheckByte mode) {
        UnaryOperator<String> send = mode == CheckByte.ABSENT ? UnaryOperator.identity() : Screens::checked;
        String stream = send.apply(HEARTBEAT) + "+++" + send.apply(Screens.OREGON) + "\r\n" + STX + "20"
                + send.apply(Screens.CENTURYLINK) + send.apply(ERASE) + STX + "2";
        List<Frame> whole = frames(mode, stream);

        assertThat(damages(whole))
                .containsExactly("sound", "noise", "sound", "frame-cut-off", "sound", "sound", "frame-cut-off");
        for (int at = 0; at <= stream.length(); at++) {
            assertThat(frames(mode, stream.substring(0, at), stream.substring(at)))
                    .isEqualTo(whole);
        }
        assertThat(frames(mode, stream.split(""))).isEqualTo(whole);
    }

    @ParameterizedTest
    @EnumSource(names = {"PRESENT", "DETECT"})
    void theCheckByteTakesAnyValue(CheckByte mode) {
        for (int value = 0; value < 256; value++) {
            String frame = withCheckByteOf(value);

            List<Frame> frames = frames(mode, frame + frame + "\r\n" + frame);

            assertThat(frames).as("check byte %d", value).hasSize(3).allSatisfy(read -> {
                assertThat(read.damage()).isNull();
                assertThat(read.bytes()).isEqualTo(bytes(frame));
            });
        }
    }

    @Test
    void aFileWithoutCheckBytesKeepsTheNextStxThatHappensToMatch() {
        String frame = withCheckByteOf(0x02).substring(0, 5);

        assertThat(frames(CheckByte.DETECT, frame + HEARTBEAT))
                .extracting(Frame::bytes)
                .containsExactly(bytes(frame), bytes(HEARTBEAT));
    }

    @ParameterizedTest
    @EnumSource(names = {"PRESENT", "DETECT"})
    void aWrongCheckByteCostsOnlyItsFrame(CheckByte mode) {
        String damaged = checked(Screens.OREGON).replace("61250", "61258");

        List<Frame> frames = frames(mode, damaged + checked(HEARTBEAT));

        assertThat(damages(frames)).containsExactly("bad-check-byte", "sound");
        assertThat(frames.get(0).bytes()).isEqualTo(bytes(damaged));
        assertThat(frames.get(0).cause())
                .matches("the check byte is hex \\w\\w, but the frame's bytes give hex \\w\\w");
    }

    @Test
    void onALiveLinkRewrittenLineEndsAreNamedButNotExcused() {
        String sent = checked(Screens.CENTURYLINK);
        String frame = Screens.CENTURYLINK.replaceAll("\r(?!\n)", "\r\n") + sent.substring(sent.length() - 1);

        assertThat(frames(CheckByte.PRESENT, frame).get(0).cause()).endsWith("seems to rewrite the ends of lines");
    }

    @Test
    void aWrongCheckByteSettingIsNamedEitherWay() {
        assertThat(frames(CheckByte.PRESENT, HEARTBEAT + ERASE))
                .hasSize(2)
                .allSatisfy(frame -> assertThat(frame.cause()).endsWith("turn the check byte off"));
        assertThat(frames(CheckByte.ABSENT, checked(HEARTBEAT)).get(1).cause()).endsWith("turn the check byte on");
    }

    @Test
    void aFrameMayHaveExactlyTheLimit() {
        assertThat(damages(frames(CheckByte.PRESENT, checked(STX + "x".repeat(8190) + ETX))))
                .containsExactly("sound");
    }

    @Test
    void pastTheLimitEveryByteIsKeptInBoundedPiecesAndTheNextFrameIsFound() {
        String tooLong = checked(STX + "x".repeat(20_000) + ETX);

        List<Frame> frames = frames(CheckByte.PRESENT, tooLong + checked(HEARTBEAT));

        assertThat(damages(frames)).containsExactly("frame-too-long", "noise", "noise", "sound");
        assertThat(frames).extracting(Frame::offset).containsExactly(0L, 8192L, 16_384L, (long) tooLong.length());
    }

    @Test
    void aWrongParityBitRejectsTheFrame() {
        char[] frame = Saved.withParity(Screens.OREGON, "even").toCharArray();
        frame[40] ^= 1;

        assertThat(damages(frames(CheckByte.ABSENT, new String(frame)))).containsExactly("bad-parity");
    }

    @Test
    void hex82And83InEightBitTextAreText() {
        String content = "201\r" + new String("€ Ã".getBytes(UTF_8), ISO_8859_1);

        assertThat(frames(CheckByte.ABSENT, STX + content + ETX))
                .extracting(Frame::content)
                .containsExactly(bytes(content));
    }

    /** A frame of three content bytes whose check byte has this value. */
    private static String withCheckByteOf(int value) {
        int first = value < 0x40 || (value >= 0x80 && value < 0xC0) ? 'p' : '0';
        return checked(STX + "0" + (char) (first ^ '0' ^ 0x20) + (char) (value ^ 0x03 ^ first ^ 0x20) + ETX);
    }

    private static List<Frame> frames(CheckByte mode, String... reads) {
        List<Frame> frames = new ArrayList<>();
        Framer framer = new Framer(mode, frames::add);
        for (String read : reads) {
            framer.accept(bytes(read), 0, read.length());
        }
        framer.finish();
        assertThat(frames.stream().mapToLong(frame -> frame.bytes().length).sum() + framer.fillerBytes())
                .isEqualTo(String.join("", reads).length());
        return frames;
    }

    private static List<String> damages(List<Frame> frames) {
        return frames.stream()
                .map(frame -> frame.damage() == null ? "sound" : frame.damage().code())
                .toList();
    }
}
