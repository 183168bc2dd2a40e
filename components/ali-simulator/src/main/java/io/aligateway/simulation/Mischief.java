package io.aligateway.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides when a simulated peer misbehaves. The same seed gives the same decisions. */
public final class Mischief {

    private static final byte[] GARBAGE = {'?', '~', 'x', (byte) 0xF8, (byte) 0xFE, (byte) 0xE0, 0x1C, 0x78};

    private final List<Fault> faults;
    private final double rate;
    private final Duration stall;
    private final Random random;

    /** Each first attempt at a frame meets one of the faults with the probability {@code rate}. */
    public Mischief(Set<Fault> faults, double rate, Duration stall, long seed) {
        this.faults = faults.stream().sorted().toList();
        this.rate = rate;
        this.stall = stall;
        this.random = new Random(seed);
    }

    public static Mischief none() {
        return new Mischief(Set.of(), 0, Duration.ZERO, 0);
    }

    @Nullable
    Fault next() {
        return faults.isEmpty() || random.nextDouble() >= rate ? null : Town.pick(random, faults);
    }

    /** A number from 1 to {@code max}. */
    int upTo(int max) {
        return 1 + random.nextInt(max);
    }

    byte[] garbage() {
        byte[] garbage = new byte[upTo(12)];
        for (int i = 0; i < garbage.length; i++) {
            garbage[i] = GARBAGE[random.nextInt(GARBAGE.length)];
        }
        return garbage;
    }

    void stall() throws InterruptedException {
        Thread.sleep(stall.toMillis());
    }
}
