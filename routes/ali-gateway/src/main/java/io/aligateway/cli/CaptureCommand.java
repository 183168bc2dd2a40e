package io.aligateway.cli;

import io.aligateway.camel.serial.AliSerialEndpoint.Parity;
import io.aligateway.link.CheckByte;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "capture",
        description =
                "Saves a link's bytes exactly as they arrive, for 'ali layouts draft'. Sends nothing without --ack.")
final class CaptureCommand implements Callable<Integer> {

    private static final String STANDARD_OUTPUT = "-";

    /** Short, since an open connection is not read meanwhile. */
    private static final Duration WAIT_TO_BE_DIALLED = Duration.ofMillis(20);

    private final Terminal terminal;

    @Mixin
    private WireOptions link = new WireOptions();

    @Option(names = "--data-bits", paramLabel = "7|8", description = "Of a serial port. Default: ${DEFAULT-VALUE}.")
    private int dataBits = 8;

    @Option(
            names = "--parity",
            paramLabel = "PARITY",
            description = "Of a serial port: none, odd, even, mark or space. Default: none.")
    private Parity parity = Parity.NONE;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            description = "A new file, which only you can read: it holds callers' data. Default: standard output.")
    private String output = STANDARD_OUTPUT;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long. Default: go on until Ctrl-C.")
    private long seconds = Long.MAX_VALUE;

    @Option(names = "--bytes", paramLabel = "N", description = "Stop after this many bytes.")
    private long limit = Long.MAX_VALUE;

    @Option(
            names = "--ack",
            description =
                    "Answer each frame with ACK or NAK. Warning: the sender then counts the call as delivered, although it goes only into the file, and no dispatcher sees it.")
    private boolean ack;

    @Option(
            names = "--check-byte",
            description = "A check byte follows each frame. With --ack, a wrong one gets a NAK.")
    private boolean checkByte;

    CaptureCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkFlags();
        try (StopSignal stop = new StopSignal()) {
            Capture capture;
            try (CaptureFile file = isToFile() ? new CaptureFile(Path.of(output)) : null) {
                capture = capture(file == null ? terminal.out() : file, stop);
            }
            summary(capture).forEach(terminal.err()::println);
        }
        return Ali.CLEAN;
    }

    private void checkFlags() {
        if (seconds < 1 || limit < 1) {
            throw new IllegalArgumentException("--seconds and --bytes take numbers above 0");
        }
        if (dataBits != 7 && dataBits != 8) {
            throw new IllegalArgumentException("--data-bits is 7 or 8");
        }
        if (link.device() == null && (dataBits != 8 || parity != Parity.NONE)) {
            throw new IllegalArgumentException(
                    "--data-bits and --parity are for --serial; a serial server has its own settings");
        }
    }

    private Capture capture(OutputStream out, StopSignal stop) throws IOException, InterruptedException {
        // An answer cannot wait for a check byte that may never come, but a count can.
        Capture capture =
                new Capture(out, limit, checkByte ? CheckByte.PRESENT : ack ? CheckByte.ABSENT : CheckByte.DETECT);
        try (WireOptions options = link;
                StatusLine line = new StatusLine(terminal);
                ReconnectingWire wire = new ReconnectingWire(
                        options.opener(dataBits, parity, WAIT_TO_BE_DIALLED),
                        options.listens(),
                        line::tell,
                        capture::endConnection)) {
            if (options.device() != null) {
                wire.open();
            }
            line.tell("Capturing. Place a test call; Ctrl-C stops the capture."
                    + (ack ? " Acknowledged calls go only into the capture." : ""));
            long start = System.nanoTime();
            while (!stop.isRequested()
                    && !capture.isFull()
                    && System.nanoTime() - start < TimeUnit.SECONDS.toNanos(seconds)) {
                line.show(capture.counts());
                byte[] bytes = wire.read();
                if (bytes.length > 0 && !isToFile()) {
                    // Standard output may be the same terminal.
                    line.show("");
                }
                answer(capture.save(bytes), wire);
            }
            answer(capture.save(wire.readOpen()), wire);
        }
        capture.endConnection();
        return capture;
    }

    private void answer(List<Byte> answers, ReconnectingWire wire) {
        if (ack) {
            answers.forEach(wire::answer);
        }
    }

    private List<String> summary(Capture capture) {
        String device = link.device();
        if (capture.isEmpty()) {
            return List.of("Nothing came, so nothing is saved. Check the " + (device == null ? "address" : "cable")
                    + ", and place a test call during the capture.");
        }
        String saved = "Saved " + capture.counts() + (isToFile() ? " in " + output : "") + ".";
        if (capture.isGarbage()) {
            return List.of(saved, "The bytes look like garbage. " + remedy(device));
        }
        if (capture.hasOnlyHeartbeats()) {
            return List.of(
                    saved, "Only heartbeats came. A layout needs screens: capture again, and place a test call.");
        }
        return List.of(saved, "Next: ali layouts draft " + (isToFile() ? quoted(output) : "FILE"));
    }

    private static String remedy(@Nullable String device) {
        return device == null
                ? "Check the serial server's baud rate and parity, and that the link uses no TLS."
                : "Find the baud rate and parity with: ali ports probe " + quoted(device);
    }

    private boolean isToFile() {
        return !output.equals(STANDARD_OUTPUT);
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:@+,=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
