package io.aligateway.benchmark;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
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
        all.put("draft", folder -> Drafting.run());
        all.put("load", Loading::againstBareInserts);
        all.put("ack", Acknowledging::run);
        all.put("held", Locating::run);
        all.put("reload", Reloading::run);
        all.put("busy", LiveDuringLoad::run);
        all.put("growth", Loading::growth);
        all.put("search", Searching::run);
        all.put("export", Exporting::run);
        all.put("soak", Soak::run);
        all.put("centre", Centre::run);
        if (!all.keySet().containsAll(List.of(names))) {
            System.err.println("usage: benchmarks/run [" + String.join("] [", all.keySet()) + "]");
            System.exit(2);
        }
        Figures.heading();
        for (String name : names.length == 0 ? all.keySet() : List.of(names)) {
            // Not the system's temporary folder, which may be in memory.
            Path folder = Files.createTempDirectory(Path.of("benchmarks/target").toAbsolutePath(), name);
            requireNonNull(all.get(name)).in(folder);
            Site.remove(folder);
        }
    }
}
