package io.aligateway.cli;

import io.aligateway.input.Inputs;
import io.aligateway.link.CheckByte;
import io.aligateway.model.AliMessage;
import io.aligateway.model.MessageReader;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaReader;
import io.aligateway.ng911.PidfLoReader;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import io.aligateway.text.Failures;
import io.aligateway.text.Source;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How the commands that read a file are told what it holds. */
final class InputOptions {

    private static final Path HERE = Path.of("");

    @Option(
            names = "--layout",
            paramLabel = "NAME|FILE",
            split = ",",
            description =
                    "The layout of the input: california-04, california-04-elt, centurylink-30w, oregon, nena-2.1 or a layout's file. Of several screen layouts, the first that fits is used. Without one, a screen is read only if exactly one built-in layout fits.")
    private List<String> layouts = new ArrayList<>();

    @Option(
            names = "--check-byte",
            negatable = true,
            description = "Insist that every frame has a check byte, or that none has. By default this is worked out.")
    private @Nullable Boolean checkByte;

    @Parameters(
            paramLabel = "FILE",
            description =
                    "Spills, a NENA file, JSON lines or PIDF-LO documents, which may be gzip or zip. '-' is standard input.")
    private String file = "-";

    private long position;

    /** Handles one message; the reader still stands at it. */
    interface Handler {
        void handle(AliMessage message, MessageReader reader) throws IOException;
    }

    /** The options as another command sets them. */
    static InputOptions of(String layout, String file) {
        InputOptions options = new InputOptions();
        options.layouts = List.of(layout);
        options.file = file;
        return options;
    }

    /** The file's size; 0 if it has none, as a pipe. */
    long size() {
        return file.equals("-") ? 0 : new File(file).length();
    }

    /** How many of its bytes have been read. */
    long position() {
        return position;
    }

    String name() {
        return file.equals("-") ? "standard input" : file;
    }

    /**
     * Reads every message.
     *
     * @param output flushed whenever the input keeps us waiting, so that a live feed can be piped through
     */
    void forEach(Terminal terminal, Flushable output, Handler handler) throws IOException {
        FileLayout records = layouts.size() == 1 && FileLayout.isOne(layouts.get(0), HERE)
                ? FileLayout.resolve(layouts.get(0), HERE)
                : null;
        List<Layout> screens = records != null
                ? List.of()
                : layouts.stream().map(layout -> Layouts.resolve(layout, HERE)).toList();
        try (InputStream in = new Watched(open(terminal), output);
                MessageReader reader = reader(in, records, screens)) {
            AliMessage message = reader.next();
            boolean empty = message == null;
            for (; message != null; message = reader.next()) {
                handler.handle(message, reader);
            }
            long withoutScreen = reader instanceof SpillReader spills ? spills.recordsWithoutScreen() : 0;
            if (withoutScreen > 0) {
                output.flush();
                terminal.complain(String.format(
                        Locale.ROOT,
                        "note: %,d call %s no screen",
                        withoutScreen,
                        withoutScreen == 1 ? "record has" : "records have"));
            } else if (empty) {
                terminal.complain("warning: " + name() + " holds no message or record");
            }
        } catch (ZipException e) {
            output.flush();
            throw unreadable(e);
        }
        output.flush();
    }

    private MessageReader reader(InputStream in, @Nullable FileLayout records, List<Layout> screens)
            throws IOException {
        if (records != null) {
            return new NenaReader(in, records);
        }
        CheckByte mode = checkByte == null ? CheckByte.DETECT : checkByte ? CheckByte.PRESENT : CheckByte.ABSENT;
        Source source = Source.open(in);
        if (PidfLoReader.recognises(source.head())) {
            return new PidfLoReader(source.whole());
        }
        return Inputs.open(
                source.whole(), () -> screens.isEmpty() ? SpillDecoder.anyBuiltIn() : SpillDecoder.of(screens), mode);
    }

    private InputStream open(Terminal terminal) throws IOException {
        if (file.equals("-")) {
            return terminal.in();
        }
        try {
            if (Files.isDirectory(Path.of(file))) {
                throw new IOException("it is a folder");
            }
            Path.of(file).getFileSystem().provider().checkAccess(Path.of(file), AccessMode.READ);
            return new FileInputStream(file);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private IOException unreadable(IOException cause) {
        return new IOException("cannot read " + name() + ": " + Failures.describe(cause), cause);
    }

    private final class Watched extends FilterInputStream {

        private final Flushable output;

        Watched(InputStream in, Flushable output) {
            super(in);
            this.output = output;
        }

        @Override
        public int read(byte[] into, int from, int length) throws IOException {
            if (available() == 0) {
                output.flush();
            }
            int count = super.read(into, from, length);
            position += Math.max(count, 0);
            return count;
        }
    }
}
