package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;

/** The streams and the environment of one run of the command line. Text is always UTF-8. */
record Terminal(InputStream in, OutputStream out, PrintStream err, Map<String, String> environment) {

    static Terminal ofProcess() {
        // System.out would swallow a write to a closed pipe, and the command would read its input to the end for
        // nobody.
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                System.getenv());
    }

    /** Writes a line to standard output, at once. */
    void say(String line) throws IOException {
        out.write((line + "\n").getBytes(UTF_8));
        out.flush();
    }

    void complain(String line) {
        err.println("ali: " + line);
    }
}
