package io.aligateway.nena;

import static io.aligateway.fixture.NenaFiles.HEADER;
import static io.aligateway.fixture.NenaFiles.file;
import static io.aligateway.fixture.NenaFiles.insert;
import static io.aligateway.fixture.NenaFiles.lines;
import static io.aligateway.fixture.NenaFiles.trailer;
import static io.aligateway.fixture.Screens.bytes;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Positions;
import io.aligateway.fixture.Saved;
import io.aligateway.fixture.Values;
import io.aligateway.input.Inputs;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.FileHeader;
import io.aligateway.model.Rejection;
import io.aligateway.screen.SpillDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole files: as they are really saved, and as they go wrong. */
class NenaFileTest {

    private static final String CLEAN =
            file(NenaFiles.record("I", 1).at(188, "SEÑORA MUÑOZ   ").text(), insert(2));

    static Stream<Arguments> savedForms() {
        Charset ebcdic = Charset.forName("IBM037");
        String byBytes = CLEAN.replace("MUÑOZ  ", "MUÑOZ");
        return Stream.of(
                arguments("LF", bytes(CLEAN.replace("\r\n", "\n"))),
                arguments("CR", bytes(CLEAN.replace("\r\n", "\r"))),
                arguments("CR CR LF", bytes(CLEAN.replace("\r\n", "\r\r\n"))),
                arguments("no line ends", bytes(CLEAN.replace("\r\n", ""))),
                arguments("no final line end", bytes(CLEAN.strip())),
                arguments("blank lines", bytes("\r\n" + CLEAN.replace("\r\n", "\r\n  \r\n"))),
                arguments("spaces after the asterisk", bytes(CLEAN.replace("*", "*  "))),
                arguments("Ctrl-Z", bytes(CLEAN + "\u001A")),
                arguments("NUL as padding", bytes(CLEAN.replace("JUNIPER   ", "JUNIPER\0\0\0"))),
                arguments("UTF-8 by characters", CLEAN.getBytes(UTF_8)),
                arguments(
                        "UTF-8 by characters, no line ends",
                        CLEAN.replace("\r\n", "").getBytes(UTF_8)),
                arguments("UTF-8 by bytes", byBytes.getBytes(UTF_8)),
                arguments(
                        "UTF-8 by bytes, no line ends",
                        byBytes.replace("\r\n", "").getBytes(UTF_8)),
                arguments("UTF-8 with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_8)),
                arguments("UTF-16 with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_16LE)),
                arguments("UTF-16 big-endian with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_16BE)),
                arguments("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
                arguments("EBCDIC", CLEAN.getBytes(ebcdic)),
                arguments("EBCDIC with NL", CLEAN.replace("\r\n", "\u0085").getBytes(ebcdic)),
                arguments("EBCDIC, no line ends", CLEAN.replace("\r\n", "").getBytes(ebcdic)),
                arguments("gzip", Saved.gzip(bytes(CLEAN))),
                arguments("zip from macOS", Saved.zip(bytes(CLEAN), "out/", "out/daily.dat", "__MACOSX/._daily.dat")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void aFileAsItIsReallySavedGivesTheCleanResult(String form, byte[] saved) throws IOException {
        List<AliMessage> messages = Inputs.open(
                        new ByteArrayInputStream(saved), SpillDecoder::anyBuiltIn, CheckByte.DETECT)
                .readAll();

        assertThat(messages).isEqualTo(read(CLEAN));
        assertThat(((AliRecord) messages.get(1)).customerName()).isEqualTo("SEÑORA MUÑOZ");
        assertThat(survey(saved)).isEqualTo(new FileSurvey((FileHeader) messages.get(0), 2, true, null));
    }

    @Test
    void aHeaderAndTrailerAreOptionalAndVersion20IsTheSameWithABlankEnd() throws IOException {
        String version20 =
                new Positions(NenaFiles.FULL).at(356, " ".repeat(156)).text();

        assertThat(read(lines(version20)))
                .singleElement()
                .satisfies(record -> assertThat(Values.of((AliRecord) record))
                        .containsEntry("tarCode", "TAR-99")
                        .doesNotContainKeys("altNumber", "expandedExtractDate"));
        assertThat(survey(bytes(lines(version20)))).isEqualTo(new FileSurvey(null, 1, false, null));
    }

    @Test
    void hex85AndATypedLineEndStayInsideTheirRecord() throws IOException {
        List<AliMessage> messages = read(file(
                insert(1).replace("SAMPLE RESIDENT", "SAMPLE\u0085RESIDENT"),
                insert(2).replace("SAMPLE RESIDENT", "SAMPLE\nRESIDENT")));

        assertThat(Values.kinds(messages)).containsExactly("header", "nena", "nena", "trailer");
        assertThat(((AliRecord) messages.get(1)).customerName()).isEqualTo("SAMPLE…RESIDENT");
        assertThat(Values.findings(messages.get(2).findings())).containsExactly("control-character customerName");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", ""})
    void aLostOrExtraByteAnywhereRejectsItsRecordAlone(String lineEnd) throws IOException {
        String record = insert(2);
        List<AliMessage> clean = read(file(insert(1), record, insert(3)));

        for (int at = 0; at < 512; at++) {
            for (String damaged : List.of(
                    record.substring(0, at) + record.substring(at + 1),
                    record.substring(0, at) + "X" + record.substring(at))) {
                List<AliMessage> messages =
                        read(file(insert(1), damaged, insert(3)).replace("\r\n", lineEnd));

                assertThat(Values.kinds(messages))
                        .as("byte %d", at)
                        .containsExactly("header", "nena", "bad-record-length", "nena", "trailer");
                assertThat(messages.get(3)).isEqualTo(clean.get(3));
            }
        }
    }

    @Test
    void textAfterTheAsteriskRejectsItsLineAlone() throws IOException {
        assertThat(Values.kinds(read(file(insert(1) + " see ticket", insert(2)))))
                .containsExactly("header", "bad-record-length", "nena", "trailer");
    }

    @Test
    void aTwoByteLetterCannotHideALostByte() throws IOException {
        String damaged = insert(1).replace("JUNIPER", "PIÑON  ").replace("10         480", "10         80");

        assertThat(damaged.getBytes(UTF_8)).hasSize(512);
        assertThat(Values.kinds(new NenaReader(new ByteArrayInputStream(damaged.getBytes(UTF_8))).readAll()))
                .containsExactly("layout-mismatch");
    }

    @Test
    void aRejectionSaysWhatAndWhereAndKeepsTheBytes() throws IOException {
        String shortRecord = insert(2).substring(0, 400) + insert(2).substring(414);
        NenaReader reader = new NenaReader(new ByteArrayInputStream(bytes(file(insert(1), shortRecord))));
        reader.skipTo(2);

        assertThat(reader.next())
                .isEqualTo(new Rejection(
                        "bad-record-length", "record 3, byte 1,028: 498 bytes, expected 512 ending in '*'", 1028, 3L));
        assertThat(reader.lastBytes()).isEqualTo(bytes(shortRecord));
        assertThat(Values.kinds(reader.readAll())).containsExactly("trailer");
    }

    static Stream<Arguments> untrustworthyFiles() {
        return Stream.of(
                arguments("missing-trailer", false, lines(HEADER, insert(1))),
                arguments("missing-trailer", true, lines(HEADER, insert(1)) + file(insert(2))),
                arguments("count-mismatch", true, lines(HEADER, insert(1), trailer(2))),
                arguments("count-mismatch", true, lines(insert(1), trailer(2))),
                arguments("record-after-trailer", false, file(insert(1)) + lines(insert(2))),
                arguments("record-cut-off", false, lines(insert(1)) + insert(2).substring(0, 300)),
                arguments("record-cut-off", false, file(insert(1)).substring(0, 1200)),
                arguments("bad-header", true, file(insert(1)).replaceFirst("SAMPLE", "SAM")),
                arguments(
                        "bad-trailer",
                        true,
                        lines(
                                HEADER,
                                insert(1),
                                new Positions(trailer(1)).at(62, "ONE      ").text())));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("untrustworthyFiles")
    void aBrokenPromiseIsFoundByTheSurveyAndByTheReader(String code, boolean sealed, String file) throws IOException {
        FileSurvey survey = survey(bytes(file));

        assertThat(survey.fault().code()).isEqualTo(code);
        assertThat(survey.sealed()).isEqualTo(sealed);
        assertThat(read(file)).contains(survey.fault());
    }

    @Test
    void joinedFilesAreEachHeldToTheirOwnCount() throws IOException {
        assertThat(survey(bytes(file(insert(1)) + file(insert(2), insert(3)))))
                .extracting(FileSurvey::records, FileSurvey::fault)
                .containsExactly(3L, null);
    }

    @Test
    void whatIsNoFileOfRecordsIsSaidToBeNone() throws IOException {
        byte[] packed = Saved.gzip(bytes(NenaFiles.inserts(500)));

        assertThat(survey(new byte[0]).fault().code()).isEqualTo("empty-file");
        assertThat(survey(bytes("Dear operator,\r\nthe file follows.\r\n"))
                        .fault()
                        .code())
                .isEqualTo("not-a-record-file");
        assertThat(survey(Arrays.copyOf(packed, packed.length / 2)).fault().message())
                .isEqualTo("the compressed file is cut off");
        assertThat(survey(Saved.zip(bytes(CLEAN), "a.dat", "b.dat")).fault().message())
                .contains("more than one file");
    }

    @Test
    void aFileLongerThanTheBufferKeepsItsOffsets() throws IOException {
        NenaReader reader = new NenaReader(new ByteArrayInputStream(bytes(NenaFiles.inserts(1000))));
        reader.skipTo(900);

        assertThat(((AliRecord) reader.next()).number()).isEqualTo("4805550899");
        assertThat(List.of(reader.lastRecord(), reader.lastOffset())).containsExactly(901L, 900L * 514);
    }

    private static List<AliMessage> read(String file) throws IOException {
        return new NenaReader(new ByteArrayInputStream(bytes(file))).readAll();
    }

    private static FileSurvey survey(byte[] file) throws IOException {
        return FileSurvey.of(new ByteArrayInputStream(file), FileLayout.nena21());
    }
}
