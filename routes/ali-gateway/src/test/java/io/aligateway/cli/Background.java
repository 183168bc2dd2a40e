package io.aligateway.cli;

import io.aligateway.fixture.Launched;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Runs the command line while the test plays the other end. */
final class Background {

    private Background() {}

    static Future<Run> start(Callable<Run> run) {
        FutureTask<Run> task = new FutureTask<>(run);
        Thread thread = new Thread(task, "command");
        thread.setDaemon(true);
        thread.start();
        return task;
    }

    /** In a process of its own, for signals and locks. It needs no packaged jar. */
    static Launched launch(Path folder, String... arguments) throws IOException {
        return new Launched(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                folder,
                Map.of("CLASSPATH", System.getProperty("java.class.path")),
                Stream.concat(Stream.of("-XX:TieredStopAtLevel=1", Ali.class.getName()), Stream.of(arguments))
                        .toArray(String[]::new));
    }
}
