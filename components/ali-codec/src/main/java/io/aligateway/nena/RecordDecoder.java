package io.aligateway.nena;

import static java.util.Objects.requireNonNull;

import io.aligateway.column.Misfit;
import io.aligateway.column.PlainRow;
import io.aligateway.column.Reading;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Decodes the piece at which a cutter stands. */
final class RecordDecoder {

    static final String CUT_OFF = "record-cut-off";

    private final RecordCutter cutter;
    private final FileLayout layout;
    private final @Nullable PlainRow plain;

    private record Attempt(Reading reading, @Nullable Misfit misfit) {}

    RecordDecoder(RecordCutter cutter, FileLayout layout) {
        this.cutter = cutter;
        this.layout = layout;
        this.plain = layout.plainRecord();
    }

    AliMessage decode() {
        if (!cutter.isSound()) {
            String expected = cutter.size() + ", expected " + layout.length()
                    + (layout.endMark().isEmpty() ? "" : " ending in '" + layout.endMark() + "'");
            if (cutter.isCutOff()) {
                return reject(CUT_OFF, "the file ends within a record: " + expected);
            }
            return reject(
                    codeOfMisfit("bad-record-length"),
                    expected
                            + (cutter.readings().get(0).contains("\t")
                                    ? "; it has tabs, perhaps in place of spaces"
                                    : ""));
        }
        return switch (cutter.role()) {
            case HEADER -> bookend(layout.header(), FileHeader::of);
            case TRAILER -> bookend(layout.trailer(), FileTrailer::of);
            case DATA -> data();
        };
    }

    Excerpt excerpt() {
        if (!cutter.isSound()) {
            String text = cutter.readings().get(0);
            int column = Math.max(Math.min(text.length(), layout.length()), 1);
            return new Excerpt(List.of(text), List.of(), new Excerpt.Span("", 1, column, column));
        }
        Attempt attempt = read(
                switch (cutter.role()) {
                    case HEADER -> layout.header().shapes().get(0);
                    case TRAILER -> layout.trailer().shapes().get(0);
                    case DATA -> layout.record();
                });
        Misfit misfit = attempt.misfit();
        return attempt.reading()
                .excerpt(misfit == null ? null : new Excerpt.Span("", 1, misfit.column(), misfit.column()), List.of());
    }

    Rejection reject(String code, String cause) {
        return Rejection.ofRecord(code, cutter.number(), cutter.offset(), cause);
    }

    private AliMessage data() {
        AliRecord.Builder record = AliRecord.builder(Kind.NENA);

        if (plain == null || !cutter.readPlain(plain, record)) {
            Attempt attempt = read(layout.record());
            if (attempt.misfit() != null) {
                return reject("layout-mismatch", attempt.misfit().cause());
            }
            attempt.reading().into(record);
        }
        Meaning.derive(record.set(Field.LAYOUT, layout.name()), false);
        String function = Meaning.upperCase(record, Field.FUNCTION);
        if (layout.record().form().has(Field.FUNCTION)
                && (function == null || function.length() > 1 || !"ICDUM".contains(function))) {
            record.add(Finding.error(
                    "bad-function-code",
                    Field.FUNCTION.path(),
                    "the function code is " + (function == null ? "blank" : "'" + function + "'")
                            + "; send I, C, D, U or M"));
        }
        if (layout.record().form().has(Field.NUMBER) && record.get(Field.NUMBER) == null) {
            record.add(Finding.error(
                    "malformed-number",
                    Field.NUMBER.path(),
                    "the record has no ten-digit number; send the area code and the seven digits"));
        }
        return record.build();
    }

    /** The first shape that reads without a finding, or else the first. */
    private AliMessage bookend(
            FileLayout.Bookend bookend, BiFunction<Map<String, String>, List<Finding>, AliMessage> factory) {
        AliMessage first = null;
        for (FileLayout.Shape shape : bookend.shapes()) {
            Attempt attempt = read(shape);
            List<Finding> findings = new ArrayList<>();
            AliMessage message = attempt.misfit() != null
                    ? reject(codeOfMisfit("layout-mismatch"), attempt.misfit().cause())
                    : factory.apply(attempt.reading().values(findings::add), findings);
            if (attempt.misfit() == null && findings.isEmpty()) {
                return message;
            }
            first = first == null ? message : first;
        }
        return requireNonNull(first);
    }

    private Attempt read(FileLayout.Shape shape) {
        List<String> readings = cutter.readings();
        String text = readings.get(0).length() == layout.length() ? readings.get(0) : readings.get(1);
        Reading reading = new Reading(shape.form());
        Misfit misfit = shape.row()
                .read(text.substring(0, layout.length() - layout.endMark().length()), reading);
        // A letter of two bytes can hide a lost or an extra byte from the length, so the numbers must prove the
        // columns.
        return new Attempt(reading, misfit == null && readings.size() > 1 ? reading.misshapen() : misfit);
    }

    private String codeOfMisfit(String forData) {
        return switch (cutter.role()) {
            case HEADER -> "bad-header";
            case TRAILER -> "bad-trailer";
            case DATA -> forData;
        };
    }
}
