package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The streams and the environment of one run of the command line. Text is always UTF-8.
 *
 * @param watched whether standard error is a terminal
 */
record Terminal(InputStream in, OutputStream out, PrintStream err, Map<String, String> environment, boolean watched) {

    static Terminal ofProcess() {
        // System.out would swallow a write to a closed pipe, and the command would read its input to the end for
        // nobody.
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                System.getenv(),
                isErrorATerminal());
    }

    /** Java 17 knows only whether input and output both are, which misses a report that is redirected to a file. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs Java 22
    private static boolean isErrorATerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    /** Writes a line to standard output, at once. */
    void say(String line) throws IOException {
        out.write((line + "\n").getBytes(UTF_8));
        out.flush();
    }

    void say(List<String> lines) throws IOException {
        if (!lines.isEmpty()) {
            say(String.join("\n", lines));
        }
    }

    void complain(String line) {
        err.println("ali: " + line);
    }
}
