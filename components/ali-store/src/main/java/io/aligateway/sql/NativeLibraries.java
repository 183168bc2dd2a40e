package io.aligateway.sql;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Finds a folder for the native code that SQLite's driver unpacks. A hardened system runs nothing from its temporary folder. */
final class NativeLibraries {
    /** Of SQLite's driver, and of the compression that Kafka's client may need. */
    private static final List<String> PROPERTIES =
            List.of("org.sqlite.tmpdir", "org.xerial.snappy.tempdir", "ZstdTempFolder");

    private static boolean settled;

    private NativeLibraries() {}

    /**
     * Has them unpacked into this folder, if the temporary one will not do.
     *
     * @throws IOException if neither will
     */
    static synchronized void fallBackOn(Path folder) throws IOException {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        if (!settled
                && System.getProperty(PROPERTIES.get(0)) == null
                && System.getProperty("org.sqlite.lib.path") == null
                && !runsPrograms(temporary)) {
            if (!runsPrograms(folder)) {
                throw new IOException(
                        "SQLite's native library cannot be unpacked: both " + temporary + " and " + folder
                                + " are read-only or mounted noexec; set JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER to one that is neither");
            }
            PROPERTIES.forEach(name -> System.getProperties().putIfAbsent(name, folder.toString()));
        }
        settled = true;
    }

    private static boolean runsPrograms(Path folder) {
        try {
            Path probe = Files.createTempFile(folder, ".probe", "");
            try {
                return probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            } finally {
                Files.delete(probe);
            }
        } catch (IOException unusable) {
            return false;
        }
    }
}
