package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.model.FileHeader;
import io.aligateway.model.FileTrailer;
import io.aligateway.nena.NenaWriter;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * An invented state's street guide and NENA files: homes, businesses and cell sectors on 20,000 streets, with optional
 * fields here and there. One name in 200 has an accent, and one house in 1,000 is outside the guide.
 */
final class CarrierData {

    private static final int NUMBERS = 8_000_000;
    private static final int LINES = 10_000;
    private static final int STREETS = 20_000;
    private static final int TOWNS = 50;
    private static final List<String> SYLLABLES = List.of(
            "AL", "BER", "CAN", "DOR", "EL", "FORD", "GLEN", "HILL", "IR", "JUN", "KES", "LAKE", "MONT", "NOR", "OAK",
            "PINE", "QUAR", "RIDGE", "STONE", "WOOD");
    private static final List<String> SUFFIXES = List.of("ST", "AVE", "RD", "BLVD", "LN", "DR", "WAY");
    private static final List<String> DIRECTIONALS = List.of("", "", "", "N", "S", "E", "W", "NE", "SW");

    private final Random random = new Random(1);
    private final byte[] line = new byte[514];

    private CarrierData() {}

    static String guide() {
        StringBuilder csv =
                new StringBuilder("prefixDirectional,street,streetSuffix,community,state,low,high,oddEven,esn\n");
        for (int street = 0; street < STREETS; street++) {
            String name = String.join(",", directional(street), street(street), suffix(street), town(street), "AZ");
            csv.append(name).append(",1,19999,O,").append(100 + street % 400).append('\n');
            csv.append(name).append(",2,20000,E,").append(500 + street % 400).append('\n');
        }
        return csv.toString();
    }

    /** The guide, with more streets that have no record, up to so many ranges. */
    static String guide(int ranges) {
        StringBuilder csv = new StringBuilder(guide());
        for (int range = 2 * STREETS; range < ranges; range++) {
            int street = range / 4;
            csv.append(String.join(
                    ",",
                    directional(street),
                    street(street) + " " + street / TOWNS,
                    suffix(street),
                    town(street),
                    "AZ"));
            csv.append(',')
                    .append(range % 4 * 1000 + 1)
                    .append(',')
                    .append(range % 4 * 1000 + 999)
                    .append(",B,")
                    .append(100 + range % 400)
                    .append('\n');
        }
        return csv.toString();
    }

    /** Writes inserts of the numbers from index {@code first} on, with a header and a trailer. */
    static Path write(Path file, int first, int records) throws IOException {
        return write(
                file,
                first == 0 ? 1 : 2,
                IntStream.range(first, first + records).toArray(),
                index -> 'I');
    }

    /** Writes a day's orders for the numbers of these indexes: a delete for every fifth, and else a move to another address. */
    static Path writeDay(Path file, int cycle, int[] indexes) throws IOException {
        return write(file, cycle, indexes, index -> index % 5 == 0 ? 'D' : 'C');
    }

    private static Path write(Path file, int cycle, int[] indexes, IntUnaryOperator function) throws IOException {
        try (FileOutputStream disk = new FileOutputStream(file.toFile());
                OutputStream out = new BufferedOutputStream(disk, 1 << 20)) {
            NenaWriter bookends = new NenaWriter(out);
            FileHeader header = FileHeader.of("SAMPLE TELEPHONE", LocalDate.of(2026, 11, 3), cycle);
            bookends.write(header);
            bookends.flush();
            CarrierData data = new CarrierData();
            for (int index : indexes) {
                byte[] record = data.record(number(index));
                record[0] = (byte) function.applyAsInt(index);
                out.write(record);
            }
            bookends.write(FileTrailer.closing(header, indexes.length));
            bookends.flush();
            // Or the system would write it out during the measurement.
            disk.getFD().sync();
        }
        return file;
    }

    static void writeRecords(OutputStream out, int first, int records) throws IOException {
        CarrierData data = new CarrierData();
        for (int index = first; index < first + records; index++) {
            out.write(data.record(number(index)));
        }
    }

    /** As in an extract: exchanges in any and each one's lines ascending. The factor is prime to their count. */
    static String number(int index) {
        long place = index / LINES * 493L % (NUMBERS / LINES) * LINES + index % LINES;
        return (200 + place / LINES) + "555"
                + Long.toString(LINES + place % LINES).substring(1);
    }

    private byte[] record(String number) {
        int street = random.nextInt(STREETS);
        Arrays.fill(line, (byte) ' ');
        put(
                1,
                "I" + number
                        + (random.nextInt(1000) == 0
                                ? 30_000
                                : 1 + random.nextInt(random.nextBoolean() ? 999 : 20_000)));
        put(22, sometimes(50, "1/2"));
        put(26, directional(street));
        put(28, street(street));
        put(88, suffix(street));
        put(94, town(street));
        put(126, "AZ" + sometimes(4, "APT " + random.nextInt(400)));
        put(188, "SAMPLE " + word(random.nextInt(8000)) + " " + (random.nextInt(200) == 0 ? "CAF\u00C9" : "HOUSEHOLD"));
        put(220, (random.nextInt(4) == 0 ? "2" : "1") + "0" + town(street).substring(7, 10));
        put(231, number + "N" + (10_000_000 + random.nextInt(90_000_000)));
        String day = Integer.toString(10 + random.nextInt(19));
        put(251, "10" + day + "26" + "0" + (10 + street % TOWNS) + " SMPL");
        put(267, Integer.toString(85_000 + street % 900) + sometimes(2, Integer.toString(1000 + random.nextInt(9000))));
        put(287, (100 + random.nextInt(900)) + sometimes(10, "GATE CODE AT THE OFFICE"));
        put(387, "202610" + day);
        put(512, "*\r\n");
        if (random.nextInt(10) == 0) {
            put(188, String.format(Locale.ROOT, "%-32s8", "SAMPLE WRLS 888-555-0111"));
            put(320, "-112." + (1000 + random.nextInt(9000)) + "+34." + (10_000 + random.nextInt(90_000)));
            put(343, (100_000 + random.nextInt(900_000)) + "" + (1 + random.nextInt(3)));
        }
        return line;
    }

    private String sometimes(int oneIn, String text) {
        return random.nextInt(oneIn) == 0 ? text : "";
    }

    private void put(int position, String text) {
        System.arraycopy(text.getBytes(ISO_8859_1), 0, line, position - 1, text.length());
    }

    private static String word(int index) {
        int base = SYLLABLES.size();
        return SYLLABLES.get(index % base)
                + SYLLABLES.get(index / base % base)
                + (index < base * base ? "" : SYLLABLES.get(index / base / base % base));
    }

    private static String street(int street) {
        return word(street / TOWNS) + (street % 3 == 0 ? " CREEK" : "");
    }

    private static String town(int street) {
        return "SAMPLE " + word(street % TOWNS);
    }

    private static String suffix(int street) {
        return SUFFIXES.get(street % SUFFIXES.size());
    }

    private static String directional(int street) {
        return DIRECTIONALS.get(street % DIRECTIONALS.size());
    }
}
