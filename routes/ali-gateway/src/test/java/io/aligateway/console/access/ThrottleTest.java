package io.aligateway.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {

    private Instant now = Instant.EPOCH;
    private final Throttle throttle = new Throttle(() -> now);

    private int secondsToWaitAfterAFailure() {
        throttle.failed("guesser");
        assertThat(throttle.mustWait("someone else")).isFalse();
        int seconds = 0;
        for (; throttle.mustWait("guesser"); seconds++) {
            now = now.plusSeconds(1);
        }
        return seconds;
    }

    @Test
    void theWaitDoublesUpToALimitAndASuccessEndsIt() {
        assertThat(IntStream.range(0, 12).map(attempt -> secondsToWaitAfterAFailure()))
                .containsExactly(0, 0, 0, 0, 5, 10, 20, 40, 80, 160, 320, 320);

        throttle.succeeded("guesser");
        assertThat(secondsToWaitAfterAFailure()).isZero();
    }
}
