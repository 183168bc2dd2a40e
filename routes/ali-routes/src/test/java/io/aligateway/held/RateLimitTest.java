package io.aligateway.held;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {

    private long now;
    private final RateLimit limit = new RateLimit(() -> now);

    private long allowed(String address) throws IOException {
        InetAddress client = InetAddress.getByName(address);
        return IntStream.range(0, 100)
                .filter(request -> limit.allows(client, 10))
                .count();
    }

    @Test
    void eachAddressHasASecondsWorthAndNoMoreForHavingWaited() throws IOException {
        assertThat(allowed("127.0.0.1")).isEqualTo(10);
        assertThat(allowed("127.0.0.2")).isEqualTo(10);
        now += Duration.ofMillis(300).toNanos();
        assertThat(allowed("127.0.0.1")).isEqualTo(3);
        now += Duration.ofHours(1).toNanos();
        assertThat(allowed("127.0.0.1")).isEqualTo(10);
    }
}
