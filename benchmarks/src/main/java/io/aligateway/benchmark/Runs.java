package io.aligateway.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The values of one figure in several runs, each with that of its peer in the run next to it. */
final class Runs {

    private final List<Double> ours = new ArrayList<>();
    private final List<Double> peers = new ArrayList<>();

    void add(double own, double peer) {
        ours.add(own);
        peers.add(peer);
    }

    List<Double> ours() {
        return ours;
    }

    List<Double> peers() {
        return peers;
    }

    List<Double> ratios() {
        return IntStream.range(0, ours.size())
                .mapToObj(run -> ours.get(run) / peers.get(run))
                .toList();
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }
}
