package io.aligateway.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints what was measured, as rows of a Markdown table. */
final class Figures {

    private Figures() {}

    static void heading() {
        System.out.printf(
                "%d processors, %s %s, Java %s%n%n| Work | Measured | Against | Ratio | Target |%n|---|---|---|---|---|%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
    }

    static void atLeast(double target, String work, String unit, double ours, double peer) {
        row(work, unit, ours, peer, "at least " + number(target) + verdict(ours / peer >= target));
    }

    static void atMost(double target, String work, String unit, double ours, double peer) {
        row(work, unit, ours, peer, "at most " + number(target) + verdict(ours / peer <= target));
    }

    static void atMost(double target, String work, String unit, Runs runs) {
        System.out.println("| " + work + " | " + number(Runs.median(runs.ours())) + " " + unit + " | "
                + number(Runs.median(runs.peers())) + " | " + number(Runs.median(runs.ratios())) + " ("
                + number(Collections.min(runs.ratios())) + " to " + number(Collections.max(runs.ratios()))
                + ") | at most " + number(target) + verdict(Runs.median(runs.ratios()) <= target) + " |");
    }

    static void beside(String work, String unit, double ours, double peer) {
        row(work, unit, ours, peer, "");
    }

    static void alone(String work, String unit, double value) {
        System.out.println("| " + work + " | " + number(value) + " " + unit + " | | | |");
    }

    /** The 99th percentile of times in nanoseconds, in milliseconds. */
    static double p99(List<Long> nanos) {
        return nanos.stream()
                        .sorted()
                        .skip(nanos.size() * 99L / 100)
                        .findFirst()
                        .orElseThrow()
                / 1e6;
    }

    static double perSecond(long count, long nanos) {
        return count * 1e9 / nanos;
    }

    private static void row(String work, String unit, double ours, double peer, String target) {
        System.out.println(
                "| " + String.join(" | ", work, number(ours) + " " + unit, number(peer), number(ours / peer), target)
                        + " |");
    }

    private static String verdict(boolean met) {
        return met ? ": met" : ": **missed**";
    }

    private static String number(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
        return value >= 1000 ? String.format(Locale.ROOT, "%,.0f", rounded) : rounded.toPlainString();
    }
}
