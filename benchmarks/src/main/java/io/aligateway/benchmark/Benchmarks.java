package io.aligateway.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the benchmarks that are named, or all, and prints one table row for each figure. */
public final class Benchmarks {

    private interface Run {
        void in(Path folder) throws Exception;
    }

    private Benchmarks() {}

    public static void main(String[] names) throws Exception {
        Map<String, Run> all = new LinkedHashMap<>();
        all.put("parse", folder -> Parsing.run());
        all.put("draft", Drafting::run);
        all.put("load", Loading::againstBareInserts);
        all.put("daily", DailyFile::run);
        all.put("ack", Acknowledging::run);
        all.put("flow", Flowing::run);
        all.put("calls", LongCalls::run);
        all.put("pages", Pages::run);
        all.put("start", Starting::run);
        all.put("memory", Footprint::memory);
        all.put("threads", Footprint::threads);
        all.put("held", Locating::run);
        all.put("reload", Reloading::run);
        all.put("busy", LiveDuringLoad::run);
        all.put("growth", Growth::run);
        all.put("export", Exporting::run);
        all.put("soak", Soak::run);
        all.put("centre", Centre::run);
        if (!all.keySet().containsAll(List.of(names))) {
            System.err.println("usage: benchmarks/run [" + String.join("] [", all.keySet()) + "]");
            System.exit(2);
        }
        Figures.heading();
        for (String name : names.length == 0 ? all.keySet() : List.of(names)) {
            List<Double> syncs = new ArrayList<>();
            // A benchmark whose set-up is long makes all its runs at once.
            while (!Figures.areComplete()) {
                // Not the system's temporary folder, which may be in memory.
                Path folder =
                        Files.createTempDirectory(Path.of("benchmarks/target").toAbsolutePath(), name);
                syncs.addAll(syncTimes(folder));
                requireNonNull(all.get(name)).in(folder);
                Site.remove(folder);
            }
            Figures.print(Figures.median(syncs));
        }
    }

    /** The milliseconds that it takes to append a page to a file and sync it. */
    private static List<Double> syncTimes(Path folder) throws IOException {
        List<Double> millis = new ArrayList<>();
        try (FileChannel file =
                FileChannel.open(folder.resolve("sync"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            while (millis.size() < 200) {
                long start = System.nanoTime();
                file.write(ByteBuffer.allocate(4096));
                file.force(true);
                millis.add((System.nanoTime() - start) / 1e6);
            }
        }
        return millis;
    }
}
