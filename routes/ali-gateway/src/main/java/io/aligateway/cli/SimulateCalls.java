package io.aligateway.cli;

import io.aligateway.link.Frame;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.InventedCalls;
import io.aligateway.wire.SocketWire;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "calls", description = "Plays an ALI host: calls with their rebids and erases, and heartbeats.")
final class SimulateCalls implements Callable<Integer> {

    /** The invented clock's start. A file shows this and not today, so that a seed always gives the same bytes. */
    static final LocalDateTime START = LocalDateTime.of(2026, 3, 2, 9, 0);

    private static final int SECONDS_PER_SCREEN = 17;

    private final Terminal terminal;

    @Option(names = "--layout", paramLabel = "NAME|FILE", description = "Default: ${DEFAULT-VALUE}.")
    private String layout = "centurylink-30w";

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "The number of calls, each of several frames. Default: ${DEFAULT-VALUE}.")
    private long count = 10;

    @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(
            names = "--connect",
            paramLabel = "HOST:PORT",
            description = "Send to this feed. Default: write the frames to standard output.")
    private @Nullable String address;

    @Option(names = "--check-byte", description = "Send a check byte after each frame.")
    private boolean checkByte;

    @Option(names = "--ack", description = "Wait for each frame's ACK, and send it again after a NAK or silence.")
    private boolean ack;

    @Option(
            names = "--interval",
            paramLabel = "MILLIS",
            description = "The pause between frames on a link. Default: ${DEFAULT-VALUE}.")
    private long interval = 200;

    SimulateCalls(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Layout screen = Layouts.resolve(layout, Path.of(""));
        if (address == null) {
            write(screen);
            return Ali.CLEAN;
        }
        URI feed = URI.create("tcp://" + address);
        if (feed.getHost() == null || feed.getPort() < 0) {
            throw new IllegalArgumentException("write the address as HOST:PORT");
        }
        long frames = 0;
        try (AliHost host = new AliHost(() -> SocketWire.dial(feed.getHost(), feed.getPort()), checkByte, ack)) {
            for (InventedCalls calls = new InventedCalls(
                            screen.name(), count, seed, () -> LocalDateTime.now(ZoneId.systemDefault()));
                    calls.hasNext();
                    frames++) {
                host.send(screen.encode(calls.next()));
                Thread.sleep(interval);
            }
        }
        terminal.say("Sent " + count + " calls in " + frames + " frames" + (ack ? ", each acknowledged." : "."));
        return Ali.CLEAN;
    }

    private void write(Layout screen) throws IOException {
        Iterator<LocalDateTime> clock = Stream.iterate(START, time -> time.plusSeconds(SECONDS_PER_SCREEN))
                .iterator();
        OutputStream out = new BufferedOutputStream(terminal.out());
        for (InventedCalls calls = new InventedCalls(screen.name(), count, seed, clock::next); calls.hasNext(); ) {
            byte[] frame = screen.encode(calls.next());
            out.write(checkByte ? Frame.withCheckByte(frame) : frame);
        }
        out.flush();
    }
}
