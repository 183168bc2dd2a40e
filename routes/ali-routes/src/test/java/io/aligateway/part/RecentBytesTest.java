package io.aligateway.part;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.camel.link.WireTap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecentBytesTest {
    private final RecentBytes bytes = new RecentBytes();

    @Test
    void aFloodLeavesOnlyItsEnd() {
        byte[] flood = new byte[1_000_000];
        flood[flood.length - 1] = 3;
        bytes.passed("host", WireTap.Direction.IN, new byte[] {2});
        bytes.passed("host", WireTap.Direction.IN, flood);

        String hex =
                bytes.toTree().stream().map(burst -> (String) burst.get("hex")).collect(Collectors.joining());
        assertThat(hex)
                .hasSizeBetween(RecentBytes.MAX_BYTES, 2 * RecentBytes.MAX_BYTES)
                .endsWith("0003")
                .doesNotContain("02");
    }

    @Test
    void manySmallBurstsAreBoundedToo() {
        IntStream.range(0, 5000)
                .forEach(peer -> bytes.passed("host:" + peer, WireTap.Direction.OUT, new byte[] {6, 'A', 127, -2}));

        assertThat(bytes.toTree())
                .hasSize(100)
                .last()
                .extracting("peer", "text")
                .containsExactly("host:4999", "<ACK>A<DEL><xFE>");
    }
}
