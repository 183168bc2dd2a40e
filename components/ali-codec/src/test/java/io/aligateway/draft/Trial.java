package io.aligateway.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A draft of a hidden layout, tried on screens that it has not seen.
 *
 * @param fit the share of them that it reads
 * @param misnamed each value that it gives and the hidden layout does not
 * @param missed each field that the hidden layout gives and it does not
 */
record Trial(LayoutDraft draft, double fit, List<String> misnamed, Set<Field> missed) {

    static final Set<Field> ESSENTIAL = Set.of(Field.CLASS_OF_SERVICE, Field.LATITUDE, Field.LONGITUDE);

    private static final int UNSEEN = 60;

    /** Of text with one character for each byte. */
    static LayoutDraft draft(String sample) {
        try {
            return LayoutDraft.of(new ByteArrayInputStream(sample.getBytes(ISO_8859_1)), "drafted");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> frames(Layout layout, Calls calls, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new String(layout.encode(calls.call(i)), ISO_8859_1))
                .toList();
    }

    static String stripped(String frame) {
        return frame.replaceAll(" +(?=[\r\n\3])", "");
    }

    static String pasted(String frame) {
        return frame.substring(1, frame.length() - 1).replaceAll("\r\n?", "\n").replaceFirst("\n?\\z", "\n");
    }

    static Trial of(Layout hidden, Calls calls, int seen, UnaryOperator<String> saved) {
        LayoutDraft draft =
                draft(frames(hidden, calls, seen).stream().map(saved).collect(Collectors.joining()));
        List<String> unseen = frames(hidden, calls, UNSEEN);
        return of(
                draft,
                unseen.stream()
                        .map(frame -> hidden.decode(frame.getBytes(ISO_8859_1)))
                        .toList(),
                unseen.stream().map(saved).toList());
    }

    static Trial of(LayoutDraft draft, List<AliRecord> truths, List<String> unseen) {
        Layout layout = Layouts.parse("draft", draft.yaml());
        List<String> misnamed = new ArrayList<>();
        Set<Field> missed = EnumSet.noneOf(Field.class);
        int fitting = 0;
        for (int i = 0; i < unseen.size(); i++) {
            List<AliRecord> read = read(layout, unseen.get(i));
            if (read.size() == 1) {
                fitting++;
                compare(read.get(0), truths.get(i), misnamed, missed);
            }
        }
        return new Trial(draft, (double) fitting / unseen.size(), misnamed, missed);
    }

    private static void compare(AliRecord read, AliRecord truth, List<String> misnamed, Set<Field> missed) {
        for (Field field : Field.ALL) {
            String value = read.get(field);
            if (value == null && truth.get(field) != null) {
                missed.add(field);
            } else if (value != null
                    && field != Field.LAYOUT
                    && !value.equals("unknown")
                    && !value.equals(truth.get(field))) {
                misnamed.add(field.path() + " is " + value + ", not " + truth.get(field));
            }
        }
        // The extras have no names to compare, but none of them may have only a part of a word or a number.
        String extras = " " + String.join(" | ", read.extra().values()) + " ";
        for (Field field : List.of(Field.HOUSE_NUMBER, Field.STREET, Field.COMMUNITY, Field.CUSTOMER_NAME)) {
            String value = truth.get(field);
            if (value != null
                    && read.get(field) == null
                    && !Stream.of(value.split(" ")).allMatch(extras::contains)
                    && !(field == Field.STREET && value.length() > 15)) {
                misnamed.add(field.path() + " " + value + " is cut in" + extras);
            }
        }
    }

    static List<AliRecord> read(Layout layout, String input) {
        List<AliRecord> records = new ArrayList<>();
        try (SpillReader reader = new SpillReader(
                new ByteArrayInputStream(input.getBytes(ISO_8859_1)), SpillDecoder.of(layout), CheckByte.DETECT)) {
            for (AliMessage message = reader.next(); message != null; message = reader.next()) {
                if (message instanceof AliRecord record) {
                    records.add(record);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return records;
    }
}
