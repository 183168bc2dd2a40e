package io.aligateway.benchmark;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Collects each figure's runs, and prints their medians and ranges as rows of a Markdown table. */
final class Figures {

    /** No figure is printed from fewer. */
    static final int RUNS = 3;

    private record Figure(String unit, String target, DoublePredicate met, List<Double> ours, List<Double> peers) {}

    private static final Map<String, Figure> FIGURES = new LinkedHashMap<>();

    private Figures() {}

    static void heading() {
        System.out.printf(
                "%d processors, %s %s, Java %s%n%n| Work | Measured | Baseline | Ratio (range) | Target | Disk sync |%n|---|---|---|---|---|---|%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
    }

    static void atLeast(double target, String work, String unit, double ours, double peer) {
        add(work, unit, "at least " + number(target), ratio -> ratio >= target, ours, peer);
    }

    static void atMost(double target, String work, String unit, double ours, double peer) {
        add(work, unit, "at most " + number(target), ratio -> ratio <= target, ours, peer);
    }

    static void beside(String work, String unit, double ours, double peer) {
        add(work, unit, "", ratio -> true, ours, peer);
    }

    static void alone(String work, String unit, double value) {
        beside(work, unit, value, Double.NaN);
    }

    private static void add(String work, String unit, String target, DoublePredicate met, double ours, double peer) {
        Figure figure = FIGURES.computeIfAbsent(
                work, first -> new Figure(unit, target, met, new ArrayList<>(), new ArrayList<>()));
        figure.ours().add(ours);
        figure.peers().add(peer);
        System.err.println("  " + work + ": " + number(ours) + " " + unit
                + (Double.isNaN(peer) ? "" : ", against " + number(peer)));
    }

    /** Whether there are figures, and each has had its runs. */
    static boolean areComplete() {
        return !FIGURES.isEmpty()
                && FIGURES.values().stream().allMatch(figure -> figure.ours().size() >= RUNS);
    }

    /** Prints the figures, and forgets them. A ratio is that of one run with its own peer. */
    static void print(double syncMillis) {
        FIGURES.forEach((work, figure) -> {
            boolean alone = figure.peers().get(0).isNaN();
            List<Double> ratios = IntStream.range(0, figure.ours().size())
                    .mapToObj(run -> figure.ours().get(run) / figure.peers().get(run))
                    .toList();
            String verdict = figure.met().test(median(ratios)) ? ": met" : ": **missed**";
            System.out.println(Stream.of(
                            work,
                            (number(median(figure.ours())) + " " + figure.unit()).strip()
                                    + (alone ? range(figure.ours()) : ""),
                            alone ? "" : number(median(figure.peers())),
                            alone ? "" : number(median(ratios)) + range(ratios),
                            figure.target().isEmpty() ? "" : figure.target() + verdict,
                            number(syncMillis) + " ms")
                    .collect(Collectors.joining(" | ", "| ", " |")));
        });
        FIGURES.clear();
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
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

    private static String range(List<Double> values) {
        return " (" + number(Collections.min(values)) + " to " + number(Collections.max(values)) + ")";
    }

    private static String number(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
        return value >= 1000 ? String.format(Locale.ROOT, "%,.0f", rounded) : rounded.toPlainString();
    }
}
