package io.aligateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.fixture.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A stopped gateway's stores as SQL, and its other files as they were. */
record SavedData(Path folder) {

    private static final String PACKED = ".packed.gz";
    private static final int LARGE_BYTES = 16_000;

    Path answers() {
        return folder.resolve("answers.jsonl");
    }

    /** {@code bulk} picks the lines of SQL that are too many to be read by anyone. */
    void save(Site site, Predicate<String> bulk) throws IOException, InterruptedException {
        saveDump("journal", Engine.SQLITE.dump(site.journalAddress), bulk);
        saveDump("database", site.engine.dump(site.databaseAddress), bulk);
        for (Path file : filesIn(site.folder)) {
            if (!file.toString().matches(".*\\.db(-wal|-shm)?")) {
                byte[] bytes = Files.readAllBytes(site.folder.resolve(file));
                write(folder.resolve("files").resolve(file + (bytes.length > LARGE_BYTES ? PACKED : "")), bytes);
            }
        }
    }

    /** Runs none of the product's code, so the stores have the schemas of the release that wrote them. */
    void restore(Site site) throws IOException, SQLException {
        restoreDump("journal", site.journal());
        restoreDump("database", site.database());
        for (Path file : filesIn(folder.resolve("files"))) {
            write(
                    site.folder.resolve(file.toString().replace(PACKED, "")),
                    read(folder.resolve("files").resolve(file)));
        }
    }

    private void saveDump(String store, List<String> lines, Predicate<String> bulk) throws IOException {
        Map<Boolean, String> parts =
                lines.stream().collect(Collectors.partitioningBy(bulk, Collectors.joining("\n", "", "\n")));
        write(folder.resolve(store + ".sql"), parts.get(false).getBytes(UTF_8));
        write(
                folder.resolve(store + "-bulk.sql" + PACKED),
                ("BEGIN;\n" + parts.get(true) + "COMMIT;\n").getBytes(UTF_8));
    }

    private void restoreDump(String store, Tables tables) throws IOException, SQLException {
        try (Connection connection = tables.connect();
                Statement statement = connection.createStatement()) {
            for (String script : List.of(store + ".sql", store + "-bulk.sql" + PACKED)) {
                String sql = new String(read(folder.resolve(script)), UTF_8);
                // Each driver has another method that runs a whole script.
                if (tables.url().startsWith("jdbc:sqlite:")) {
                    statement.executeUpdate(sql);
                } else {
                    statement.execute(sql);
                }
            }
        }
    }

    private static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).map(root::relativize).toList();
        }
    }

    private static byte[] read(Path file) throws IOException {
        try (InputStream plain = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(PACKED) ? new GZIPInputStream(plain) : plain) {
            return in.readAllBytes();
        }
    }

    private static void write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = file.toString().endsWith(PACKED) ? new GZIPOutputStream(plain) : plain) {
            out.write(bytes);
        }
    }
}
