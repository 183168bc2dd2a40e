package io.aligateway.nena;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Values;
import io.aligateway.input.Inputs;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.SpillDecoder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as a mainframe's transfer leaves them. */
class MainframeFileTest {

    private static final String CLEAN = NenaFiles.inserts(70);

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "IBM037"})
    void nelEndsALine(String charset) throws IOException {
        String shortRecord =
                CLEAN.replace(NenaFiles.insert(3), NenaFiles.insert(3).substring(0, 400));

        assertThat(read(CLEAN.replace("\r\n", "\u0085").getBytes(charset))).isEqualTo(read(Screens.bytes(CLEAN)));
        assertThat(Values.kinds(read(shortRecord.replace("\r\n", "\u0085").getBytes(charset))))
                .isEqualTo(Values.kinds(read(Screens.bytes(shortRecord))));
    }

    @ParameterizedTest
    @CsvSource({"IBM037,1", "IBM037,9", "ISO-8859-1,1", "ISO-8859-1,9"})
    void descriptorWordsOfRecordsAndBlocksArePassedOver(String charset, int perBlock) throws IOException {
        assertThat(read(described(CLEAN.lines().toList(), charset, perBlock))).isEqualTo(read(Screens.bytes(CLEAN)));
    }

    @Test
    void aDescribedRecordOfTheWrongLengthIsRejectedAlone() throws IOException {
        List<String> records = List.of(NenaFiles.insert(1), NenaFiles.insert(2).substring(0, 200), NenaFiles.insert(3));

        assertThat(Values.kinds(read(described(records, "IBM037", 1))))
                .containsExactly("nena", "bad-record-length", "nena");
    }

    @Test
    void aLetterThatIsCutAtAFieldsEndLeavesTheOthersAlone() throws IOException {
        AliRecord record = (AliRecord) read(Screens.bytes(NenaFiles.record("I", 1)
                        .at(28, "PI\u00C3\u0091ON ")
                        .at(219, "\u00C3")
                        .text()))
                .get(0);

        assertThat(List.of(record.address().street(), record.customerName(), record.classOfService()))
                .containsExactly("PIÑON", "SAMPLE RESIDENT", "RESD");
        assertThat(Values.findings(record.findings())).containsExactly("letter-cut customerName");
    }

    /** With one record to a block, the blocks get no words of their own. */
    private static byte[] described(List<String> records, String charset, int perBlock) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (int i = 0; i < records.size(); i++) {
            if (perBlock > 1 && i % perBlock == 0) {
                file.write(ByteBuffer.allocate(4)
                        .putShort((short) (perBlock * 516 + 4))
                        .array());
            }
            file.write(ByteBuffer.allocate(4)
                    .putShort((short) (records.get(i).length() + 4))
                    .array());
            file.write(records.get(i).getBytes(charset));
        }
        return file.toByteArray();
    }

    private static List<AliMessage> read(byte[] file) throws IOException {
        return Inputs.open(new ByteArrayInputStream(file), SpillDecoder::anyBuiltIn, CheckByte.DETECT)
                .readAll();
    }
}
