package io.aligateway.benchmark;

import io.aligateway.sql.Engine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How long {@code ali reload} takes for one changed sink, against the start that it spares. */
final class Reloading {

    private static final int FEEDS = 10;
    private static final int RELOADS = 5;

    private Reloading() {}

    static void run(Path folder) throws Exception {
        String parts = Site.feeds(Site.freePorts(FEEDS)) + "sinks: [{name: log, to: \"file:out-0\"}]\n";
        try (Databases databases = new Databases(Engine.SQLITE, folder);
                Site site = new Site(folder, databases.create(), parts)) {
            List<Long> nanos = new ArrayList<>();
            for (int reload = 0; reload < RELOADS; reload++) {
                nanos.add(site.reload("out-" + reload, "out-" + (reload + 1)));
            }
            Collections.sort(nanos);
            double start = site.startNanos() / 1e6;
            Figures.beside("Reload of one sink, median, against a start", "ms", nanos.get(RELOADS / 2) / 1e6, start);
        }
    }
}
