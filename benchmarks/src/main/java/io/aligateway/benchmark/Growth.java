package io.aligateway.benchmark;

import io.aligateway.sql.Engine;
import io.aligateway.sql.JdbcAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;

/** A database of 5 million records against a small one: loading more, indexing it for searches, and searching. */
final class Growth {
    private static final int MANY = 5_000_000;
    private static final int FEW = 200_000;
    private static final int MORE = 200_000;

    private Growth() {}

    static void run(Path folder) throws IOException, SQLException, InterruptedException {
        Path many = CarrierData.write(folder.resolve("many.dat"), 0, MANY);
        Path few = CarrierData.write(folder.resolve("few.dat"), 0, FEW);
        for (Engine engine : Engine.values()) {
            try (Databases databases = new Databases(engine, folder)) {
                JdbcAddress large = databases.create();
                JdbcAddress small = databases.create();
                try (Site full = new Site(folder, large, "");
                        Site fresh = new Site(folder, small, "")) {
                    full.load(many);
                    full.awaitIndex(large);
                    fresh.load(few);
                    fresh.awaitIndex(small);
                    for (int run = 0; run < Figures.RUNS; run++) {
                        Path more = CarrierData.write(folder.resolve("more-" + run + ".dat"), MANY + run * MORE, MORE);
                        double load = micros(full.load(more));
                        double index = micros(full.awaitIndex(large));
                        double smallLoad = micros(fresh.load(more));
                        fresh.awaitIndex(small);
                        report(databases.name(), load, smallLoad, index);
                        Figures.alone(
                                "A record with one change in " + databases.name() + ", with the search index",
                                "bytes",
                                (double) Databases.bytes(large) / Databases.count(large, "COUNT(*) FROM ali_record"));
                        Searching.measure(full, large, databases.name());
                    }
                }
            }
        }
    }

    private static double micros(long nanos) {
        return nanos / 1e3 / MORE;
    }

    private static void report(String engine, double load, double smallLoad, double index) {
        Figures.atMost(
                1.5,
                "A load onto 5 million records in " + engine + ", against one onto few",
                "µs a record",
                load,
                smallLoad);
        Figures.beside(
                "Indexing for searches in " + engine + ", against the load before it", "µs a record", index, load);
    }
}
