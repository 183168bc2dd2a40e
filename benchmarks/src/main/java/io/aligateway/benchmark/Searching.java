package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.sql.JdbcAddress;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Searches for records through the API, against reading through the table. */
final class Searching {

    /** Rare words, words of every record, starts of words, and common words that no record has together. */
    private static final Map<String, Boolean> FINDS = Map.ofEntries(
            Map.entry("address=215+oakal", true),
            Map.entry("address=apt+12+pineber+creek", true),
            Map.entry("address=west+ridge", true),
            Map.entry("address=az", true),
            Map.entry("name=sample+household", true),
            Map.entry("name=glenhilloak", true),
            Map.entry("name=cafe&esn=519", true),
            Map.entry("q=lakemont+avenue+7", true),
            Map.entry("esn=207", true),
            Map.entry("company=SMPL&after=9005550000", true),
            Map.entry("name=household+wrls", false),
            Map.entry("address=street+avenue&company=SMPL", false),
            Map.entry("q=sample+nobody", false));

    private Searching() {}

    static void measure(Site site, JdbcAddress database, String engine) throws IOException, InterruptedException {
        // The first request also starts the web server's dispatcher.
        search(site, "name=first");
        List<Double> millis = new ArrayList<>();
        for (Map.Entry<String, Boolean> query : FINDS.entrySet()) {
            long start = System.nanoTime();
            Map<String, Object> page = search(site, query.getKey());
            millis.add((System.nanoTime() - start) / 1e6);
            assertThat(page).doesNotContainKey("unsearched");
            assertThat(!List.of().equals(page.get("items"))).as(query.getKey()).isEqualTo(query.getValue());
        }
        Collections.sort(millis);
        long start = System.nanoTime();
        assertThat(Databases.count(database, "COUNT(*) FROM ali_record WHERE customer_name LIKE '%NOBODY%'"))
                .isZero();
        double scan = (System.nanoTime() - start) / 1e6;
        Figures.beside(
                "A search in " + engine + ", median, against LIKE on the table",
                "ms",
                millis.get(millis.size() / 2),
                scan);
        Figures.atMost(
                1, "The slowest search in " + engine + ", against a second", "ms", Collections.max(millis), 1000);
    }

    private static Map<String, Object> search(Site site, String query) throws IOException, InterruptedException {
        try (InputStream answer = site.get("api/records?" + query)) {
            return Trees.read(new String(answer.readAllBytes(), UTF_8));
        }
    }
}
