package io.aligateway.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.database.CarrierFile;
import io.aligateway.database.RejectedRecord;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaReader;
import io.aligateway.nena.NenaWriter;
import io.aligateway.output.OutputFormats;
import io.aligateway.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Collectors;

/** Writes a file's rejected records back in NENA form: each as it came, with its code at 378-380 and {@code E} at 381. */
final class ErrorsFile {

    /** Ours, for a cause that carriers have no code for. */
    private static final long OTHER_CAUSE = 100;

    private static final int CODE_AT = 377;
    private static final int BEFORE_END_MARK = 511;

    private ErrorsFile() {}

    static long codeOf(RejectedRecord rejected) {
        return requireNonNullElse(rejected.returnCode(), OTHER_CAUSE);
    }

    /** {@code original} reads the archived file from its start. */
    static void write(
            OutputStream out,
            CarrierFile file,
            Iterable<RejectedRecord> rejections,
            NenaReader original,
            FileLayout layout)
            throws IOException {
        NenaWriter writer = new NenaWriter(out);
        FileHeader header = FileHeader.of(
                file.carrier(),
                LocalDate.ofInstant(file.receivedAt(), ZoneOffset.UTC),
                requireNonNullElse(file.cycleCounter(), 0L).intValue());
        writer.write(header);
        int count = 0;
        for (RejectedRecord rejected : rejections) {
            original.skipTo(requireNonNull(rejected.rejection().record()) - 1);
            AliMessage message = requireNonNull(original.next());
            StringBuilder record =
                    new StringBuilder(columns(message, original, layout)).append(" ".repeat(BEFORE_END_MARK));
            record.replace(CODE_AT, CODE_AT + 4, codeOf(rejected) + "E").setLength(BEFORE_END_MARK);
            out.write(record.append("*\r\n").toString().getBytes(Text.WINDOWS_1252));
            count++;
        }
        writer.write(FileTrailer.closing(header, count));
    }

    /** One character for each column. A record of the wrong length is padded or cut, so that the file can be read. */
    private static String columns(AliMessage message, NenaReader original, FileLayout layout) throws IOException {
        if (message instanceof AliRecord && !layout.name().equals(FileLayout.NENA_2_1)) {
            return new String(OutputFormats.of(FileLayout.nena21()).write(message, lost -> {}), Text.WINDOWS_1252);
        }
        return original.lastExcerpt()
                .lines()
                .get(0)
                .chars()
                .mapToObj(c -> c == Text.FILLER ? " " : Text.printable(Character.toString(c)))
                .collect(Collectors.joining());
    }
}
