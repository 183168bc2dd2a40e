package io.aligateway;

import static io.aligateway.fixture.Screens.bytes;
import static io.aligateway.fixture.Screens.checked;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.json.AliJson;
import io.aligateway.json.JsonReader;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.MessageReader;
import io.aligateway.model.Rejection;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.FileSurvey;
import io.aligateway.nena.NenaReader;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Valid input, damaged at random: nothing throws, and every byte is in a message, in a rejection, or filler between them. */
class MutationTest {

    private static final String SPECIAL = "\u0002\u0003\r\n\0 *\u001A\u0082\u0083\u0085\u00C3\u00B1\t0-+.{}\"";
    private static final Rules ALL_RULES = Rules.of("nena", "arizona", "california");

    @Property(tries = 1500, seed = "20261103")
    void spills(@ForAll long seed, @ForAll boolean withCheckBytes, @ForAll CheckByte mode) throws IOException {
        String capture = Stream.of(
                        Screens.HEARTBEAT,
                        Screens.CALIFORNIA,
                        Screens.OREGON,
                        Screens.ERASE,
                        Screens.CENTURYLINK,
                        Screens.CALIFORNIA_ELT)
                .map(frame -> withCheckBytes ? checked(frame) : frame)
                .collect(Collectors.joining());
        byte[] damaged = mutate(capture, seed);

        assertAccountedFor(
                damaged,
                new SpillReader(new ByteArrayInputStream(damaged), SpillDecoder.anyBuiltIn(), mode),
                "\r\n\0 \u001A\u0006\u0015\u008D\u008A\u0080\u00A0\u009A\u0086\u0095");
    }

    @Property(tries = 500, seed = "20261103")
    void pastedScreens(@ForAll long seed) throws IOException {
        byte[] damaged =
                mutate((Screens.OREGON + "\r" + Screens.CENTURYLINK + "\r").replaceAll("[\u0002\u0003]", ""), seed);

        assertAccountedFor(
                damaged,
                new SpillReader(new ByteArrayInputStream(damaged), SpillDecoder.anyBuiltIn(), CheckByte.DETECT),
                "\r\n\0 \t\u001A\u0006\u0015");
    }

    @Property(tries = 1500, seed = "20261103")
    void nenaFiles(@ForAll long seed, @ForAll boolean withLineEnds) throws IOException {
        byte[] damaged = mutate(
                NenaFiles.file(NenaFiles.FULL, NenaFiles.insert(1), NenaFiles.insert(2))
                        .replace("\r\n", withLineEnds ? "\r\n" : ""),
                seed);

        assertAccountedFor(damaged, new NenaReader(new ByteArrayInputStream(damaged)), "\r\n\0 \t\u001A\u0085");
        assertThat(FileSurvey.of(new ByteArrayInputStream(damaged), FileLayout.nena21())
                        .records())
                .isLessThanOrEqualTo(new NenaReader(new ByteArrayInputStream(damaged))
                        .readAll()
                        .size());
    }

    @Property(tries = 1000, seed = "20261103")
    void jsonLines(@ForAll long seed) throws IOException {
        String line = AliJson.write(Layouts.named("oregon").decode(bytes(Screens.OREGON))) + "\n";
        byte[] damaged = mutate(line + line, seed);

        assertAccountedFor(damaged, new JsonReader(new ByteArrayInputStream(damaged)), "\r\n \t,[]\u001A");
    }

    @Test
    void aFileThatUnpacksWithoutEndIsRefusedEarly() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        byte[] member = Saved.gzip(bytes("\n".repeat(8 << 20)));
        for (int i = 0; i < 500; i++) {
            bomb.write(member);
        }
        ByteArrayInputStream in = new ByteArrayInputStream(bomb.toByteArray());

        assertThatThrownBy(() -> new NenaReader(in).readAll())
                .hasMessage("the file unpacks to more than the limit of 500 times its size");
        assertThat(in.available()).isGreaterThan(490 * member.length);
    }

    @Test
    void aLineWithoutEndComesInBoundedPieces() throws IOException {
        byte[] endless = bytes("{\"comments\":\"" + "x".repeat(100_000));

        assertThat(Values.kinds(new NenaReader(new ByteArrayInputStream(endless)).readAll()))
                .hasSize(13)
                .containsOnly("bad-record-length", "record-cut-off");
        assertThat(Values.kinds(
                        new SpillReader(new ByteArrayInputStream(endless), SpillDecoder.anyBuiltIn(), CheckByte.DETECT)
                                .readAll()))
                .hasSize(13)
                .startsWith("frame-too-long");
        assertThat(((Rejection) new JsonReader(new ByteArrayInputStream(endless)).next()).message())
                .endsWith("longer than the limit of 64 KiB");
    }

    private static void assertAccountedFor(byte[] input, MessageReader reader, String filler) throws IOException {
        String text = new String(input, ISO_8859_1);
        StringBuilder between = new StringBuilder();
        int at = 0;
        MessageReader checked = ALL_RULES.checking(reader);
        for (AliMessage message = checked.next(); message != null; message = checked.next()) {
            String raw = new String(reader.lastBytes(), ISO_8859_1);
            if (!raw.isEmpty()) {
                between.append(text, at, (int) reader.lastOffset());
                assertThat(text.startsWith(raw, (int) reader.lastOffset())).isTrue();
                at = (int) reader.lastOffset() + raw.length();
            }
            assertWritable(message, reader.lastExcerpt());
        }
        assertThat(between.append(text.substring(at)).chars()).allMatch(c -> filler.indexOf(c) >= 0);
    }

    private static void assertWritable(AliMessage message, Excerpt excerpt) {
        assertThat(AliJson.read(AliJson.write(message))).isEqualTo(message);
        assertThat(excerpt.spans())
                .allMatch(span -> span.line() <= excerpt.lines().size());
        if (message instanceof AliRecord record) {
            assertThat(Layouts.named("oregon").encode(record)).hasSizeBetween(487, 488);
        }
    }

    private static byte[] mutate(String valid, long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(valid);
        for (int changes = 1 + random.nextInt(4); changes > 0 && text.length() > 1; changes--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + (random.nextBoolean() ? 0 : random.nextInt(600)));
            char c = random.nextBoolean()
                    ? SPECIAL.charAt(random.nextInt(SPECIAL.length()))
                    : (char) random.nextInt(256);
            switch (random.nextInt(4)) {
                case 0 -> text.setCharAt(at, c);
                case 1 -> text.insert(at, c);
                case 2 -> text.delete(at, end);
                default -> text.insert(random.nextInt(text.length()), text.substring(at, end));
            }
        }
        return bytes(text.toString());
    }
}
