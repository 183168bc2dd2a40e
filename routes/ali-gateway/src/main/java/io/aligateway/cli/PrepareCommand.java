package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.link.Control;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.camel.util.FileUtil;
import picocli.CommandLine.Command;

/** Rehearses a start in a second JVM, which writes the classes that it has loaded into a class-data archive as it ends. */
@Command(
        name = "prepare",
        description = "Makes the gateway start faster. Run it again after upgrading the gateway or Java.")
final class PrepareCommand implements Callable<Integer> {

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String READY = "is ready";

    private static final String CONFIGURATION = """
            console: {port: 0}
            carriers: [{name: rehearsal, rules: [nena]}]
            feeds: [{name: rehearsal, from: "ali-tcp://127.0.0.1:%d?ack=true", layout: california-04}]
            sinks: [{name: rehearsal, to: "file:out"}]
            """;

    private interface Condition {
        boolean holds() throws IOException;
    }

    private final Terminal terminal;

    PrepareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String place = System.getProperty("ali.classArchive");
        if (place == null) {
            throw new IOException("run this command through the launcher 'ali'");
        }
        Path archive = Path.of(place).toAbsolutePath();
        Path parent = Objects.requireNonNull(archive.getParent());
        if (!Files.isWritable(parent)) {
            throw new IOException(
                    "cannot write to " + parent + "; run this command as the user who has installed the gateway");
        }
        try (StopSignal stop = new StopSignal()) {
            Path folder = Files.createTempDirectory(parent, ".prepare");
            try {
                // A running gateway keeps the old file mapped, so the new one must not be written over it.
                Files.move(rehearse(folder, stop), archive, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw stop.isRequested() ? new IOException("interrupted; nothing has been changed") : e;
            } finally {
                clear(folder);
            }
        }
        terminal.say("Wrote " + archive + ". The gateway uses it from its next start.");
        return Ali.CLEAN;
    }

    private static void clear(Path folder) {
        ProcessHandle.current().children().forEach(trial -> {
            trial.destroyForcibly();
            trial.onExit().join();
        });
        FileUtil.removeDir(folder.toFile());
    }

    private static Path rehearse(Path folder, StopSignal stop) throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path archive = folder.resolve("classes");
        Path log = folder.resolve("log");
        Files.writeString(folder.resolve("gateway.yaml"), CONFIGURATION.formatted(port));
        Process gateway = launch(
                List.of("-XX:ArchiveClassesAtExit=" + archive, "-Xlog:disable", "-Djava.io.tmpdir=" + folder),
                log,
                TrialGateway.class.getName(),
                Long.toString(ProcessHandle.current().pid()),
                folder.toString());
        await(() -> !gateway.isAlive() || printed(log).contains(READY), stop);
        if (!printed(log).contains(READY)) {
            throw new IOException("the trial start has failed: " + printed(log));
        }
        sendHeartbeat(port);
        gateway.destroy();
        await(() -> !gateway.isAlive(), stop);
        if (gateway.isAlive() || gateway.exitValue() != 0 || !Files.exists(archive)) {
            throw new IOException(
                    "this Java has written no class-data archive; the gateway works without one, and starts more slowly");
        }
        checkUse(archive, log, stop);
        return archive;
    }

    /** Returns when the condition holds, or the patience is at its end. */
    private static void await(Condition condition, StopSignal stop) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        do {
            if (stop.await(Duration.ofMillis(100))) {
                throw new InterruptedIOException();
            }
        } while (!condition.holds() && System.nanoTime() - deadline < 0);
    }

    /** Java 17 silently leaves out the classes of a jar whose path has a space or an accent. */
    private static void checkUse(Path archive, Path log, StopSignal stop) throws IOException, InterruptedException {
        Process version = launch(
                List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:class+load"), log, Ali.class.getName(), "--version");
        await(() -> !version.isAlive(), stop);
        if (!printed(log).contains(Ali.class.getName() + " source: shared")) {
            throw new IOException(
                    "this Java does not use the archive for the gateway's classes; a space or an accent in the gateway's path can cause that");
        }
    }

    private static Process launch(List<String> options, Path log, String... classAndArguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(classAndArguments));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    private static String printed(Path log) throws IOException {
        return new String(Files.readAllBytes(log), UTF_8).strip();
    }

    private static void sendHeartbeat(int port) throws IOException {
        try (Socket link = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port)) {
            link.setSoTimeout(Math.toIntExact(PATIENCE.toMillis()));
            link.getOutputStream().write(new byte[] {Control.STX, 'H', Control.ETX});
            if (link.getInputStream().read() != Control.ACK) {
                throw new IOException("the trial gateway has not acknowledged a heartbeat");
            }
        }
    }
}
