package io.aligateway.process;

import io.aligateway.fixture.NenaFiles;
import io.aligateway.fixture.Screens;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** A carrier's daily files over the same 10,000 numbers, in which order matters: applied twice or out of turn, a record gives another table. */
final class Orders {

    private static final int NUMBERS = 10_000;

    private final Random random;
    private final char[] last = new char[NUMBERS];

    Orders(long seed) {
        random = new Random(seed);
        Arrays.fill(last, 'D');
    }

    /** One record in 200 is a migrate that must be refused. */
    byte[] file(int records) {
        return Screens.bytes(
                NenaFiles.file(Stream.generate(this::record).limit(records).toArray(String[]::new)));
    }

    private String record() {
        int line = random.nextInt(NUMBERS);
        if (last[line] != 'U' && random.nextInt(200) == 0) {
            return NenaFiles.record("M", line).text();
        }
        last[line] = switch (last[line]) {
            case 'D' -> 'I';
            case 'U' -> 'M';
            default -> "CCCDU".charAt(random.nextInt(5));
        };
        return NenaFiles.record("" + last[line], line)
                .at(12, "" + (1000 + random.nextInt(9000)))
                .text();
    }
}
