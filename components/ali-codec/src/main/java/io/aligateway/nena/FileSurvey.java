package io.aligateway.nena;

import io.aligateway.model.AliMessage;
import io.aligateway.model.FileHeader;
import io.aligateway.model.Rejection;
import io.aligateway.text.Failures;
import io.aligateway.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * What a quick pass over a file shows, before any of it is applied.
 *
 * @param header the first, if the file has one
 * @param records the number of data records, sound or not
 * @param sealed whether the file ends with a trailer, and so is as long as it will get
 * @param fault the first reason to trust none of the file
 */
public record FileSurvey(
        @Nullable FileHeader header,
        long records,
        boolean sealed,
        @Nullable Rejection fault) {

    /** Reads the stream to its end and closes it. Only headers and trailers are decoded. */
    public static FileSurvey of(InputStream in, FileLayout layout) throws IOException {
        try (in) {
            return survey(new RecordCutter(Source.open(in), layout), layout);
        } catch (ZipException e) {
            return new FileSurvey(null, 0, false, new Rejection("bad-compression", Failures.describe(e), 0, null));
        }
    }

    private static FileSurvey survey(RecordCutter cutter, FileLayout layout) throws IOException {
        RecordDecoder decoder = new RecordDecoder(cutter, layout);
        Envelope envelope = new Envelope(decoder, layout);
        FileHeader header = null;
        Rejection fault = null;
        long records = 0;
        boolean anySound = false;
        boolean cutOff = false;
        while (cutter.next()) {
            RecordCutter.Role role = cutter.role();
            AliMessage message = role == RecordCutter.Role.DATA && !cutter.isCutOff() ? null : decoder.decode();
            Rejection broken = envelope.check(role, message);
            fault = fault != null ? fault : message instanceof Rejection rejection ? rejection : broken;
            header = header == null && message instanceof FileHeader first ? first : header;
            records += role == RecordCutter.Role.DATA ? 1 : 0;
            anySound |= cutter.isSound();
            cutOff = cutter.isCutOff();
        }
        if (!anySound) {
            return new FileSurvey(null, records, false, noRecords(cutter.number(), fault, layout));
        }
        return new FileSurvey(header, records, envelope.isClosed() && !cutOff, fault != null ? fault : envelope.end());
    }

    private static Rejection noRecords(long pieces, @Nullable Rejection fault, FileLayout layout) {
        if (pieces == 0) {
            return new Rejection("empty-file", "the file is empty", 0, null);
        }
        return pieces == 1 && fault != null
                ? fault
                : new Rejection(
                        "not-a-record-file",
                        "no line of the file is a record of " + layout.name() + ", which has " + layout.length()
                                + " characters",
                        0,
                        null);
    }
}
