package io.aligateway.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.journal.DecodedFrame;
import io.aligateway.journal.Ids;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What the journal spends on placing and publishing a screen, when its call is long or its pANI has had many callers. */
final class LongCalls {

    private static final int EARLIER = 3000;
    private static final int TIMED = 1000;
    private static final int WARM_UP_ROUNDS = 2;

    /** Brings all of a round's screens within the ten minutes in which a call can be continued. */
    private static final Duration APART = Duration.ofMillis(40);

    private final Journal journal;
    private Instant time = Instant.parse("2026-11-03T13:07:00Z");
    private long seq;

    private LongCalls(Journal journal) {
        this.journal = journal;
    }

    static void run(Path folder) {
        try (Journal journal = Journal.open(folder.resolve("journal.db"))) {
            LongCalls calls = new LongCalls(journal);
            for (int round = 0; round < WARM_UP_ROUNDS + Figures.RUNS; round++) {
                calls.round(200 + 10 * round, round >= WARM_UP_ROUNDS);
            }
        }
    }

    /** The three kinds of screen take turns. */
    private void round(int area, boolean counts) {
        List<List<Double>> micros = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int screen = 0; screen < EARLIER + TIMED; screen++) {
            micros.get(0).add(publish(number(area, screen), number(area + 1, screen), screen, 1));
            micros.get(1).add(publish(number(area + 2, 0), number(area + 3, 0), screen, screen + 1));
            micros.get(2).add(publish(number(area + 4, 0), number(area + 5, screen), screen, 1));
        }
        List<Double> medians = micros.stream()
                .map(all -> Figures.median(all.subList(EARLIER, all.size())))
                .toList();
        if (counts) {
            Figures.atMost(
                    1.3,
                    "A screen of a call with 3,000 rebids, against a first screen",
                    "µs",
                    medians.get(1),
                    medians.get(0));
            Figures.atMost(
                    1.3,
                    "A screen of a pANI with 3,000 recent callers, against a first screen",
                    "µs",
                    medians.get(2),
                    medians.get(0));
        }
    }

    private static String number(int area, int line) {
        return area + "555" + Integer.toString(10_000 + line).substring(1);
    }

    private double publish(String pani, String callback, int step, int sequence) {
        time = time.plus(APART);
        AliMessage screen = AliJson.read("""
                {"position": "01", "number": "%s", "callbackNumber": "%<s", "pilotNumber": "%s", "classOfService": "WPH2",
                 "geo": {"latitude": 34.%d, "longitude": -112.1, "uncertaintyMeters": %d, "confidencePercent": 90}}""".formatted(callback, pani, 100_001 + step, 20 + step % 50));
        StoredFrame frame =
                new StoredFrame(++seq, Ids.next(), "cpe", null, time, "host", Frame.sound(new byte[1], 0), null);
        List<DecodedFrame> decoded = List.of(new DecodedFrame(frame, screen));
        long start = System.nanoTime();
        journal.publish(frame, decoded, List.of());
        long nanos = System.nanoTime() - start;
        if (step % TIMED == TIMED - 1) {
            assertThat(journal.views().earlierScreens(frame.id(), 1).get(0).json())
                    .contains("\"sequence\":" + sequence + ",", "bestFix");
        }
        return nanos / 1e3;
    }
}
