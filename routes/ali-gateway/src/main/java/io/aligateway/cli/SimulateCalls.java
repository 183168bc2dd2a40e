package io.aligateway.cli;

import io.aligateway.link.Frame;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.simulation.AliHost;
import io.aligateway.simulation.InventedCalls;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calls",
        description =
                "Plays an ALI host: calls with their rebids and erases, and heartbeats. Without a link, the frames go to standard output.")
final class SimulateCalls implements Callable<Integer> {

    /** The invented clock's start. A file shows this and not today, so that a seed always gives the same bytes. */
    static final LocalDateTime START = LocalDateTime.of(2026, 3, 2, 9, 0);

    private static final int SECONDS_PER_SCREEN = 17;

    private final Terminal terminal;

    @Mixin
    private LinkOptions link = new LinkOptions();

    @Option(names = "--layout", paramLabel = "NAME|FILE", description = "Default: ${DEFAULT-VALUE}.")
    private String layout = "centurylink-30w";

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "The number of calls, each of several frames. Default: ${DEFAULT-VALUE}.")
    private long count = 10;

    @Option(
            names = "--interval",
            paramLabel = "MILLIS",
            description = "The pause between frames on a link. Default: ${DEFAULT-VALUE}.")
    private long interval = 200;

    @Option(
            names = "--patience",
            paramLabel = "SECONDS",
            description = "How long to keep trying one frame. Default: ${DEFAULT-VALUE}.")
    private long patience = 10;

    SimulateCalls(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Layout screen = Layouts.resolve(layout, Path.of(""));
        if (!link.hasLink()) {
            write(screen);
            return Ali.CLEAN;
        }
        long frames = 0;
        try (LinkOptions options = link;
                AliHost host = new AliHost(options.peer(), Duration.ofSeconds(patience))) {
            for (InventedCalls calls = new InventedCalls(
                            screen.name(), count, link.seed(), () -> LocalDateTime.now(ZoneId.systemDefault()));
                    calls.hasNext();
                    frames++) {
                host.send(screen.encode(calls.next()));
                Thread.sleep(interval);
            }
        }
        terminal.say("Sent " + count + " calls in " + frames + " frames.");
        return Ali.CLEAN;
    }

    private void write(Layout screen) throws IOException {
        Iterator<LocalDateTime> clock = Stream.iterate(START, time -> time.plusSeconds(SECONDS_PER_SCREEN))
                .iterator();
        OutputStream out = new BufferedOutputStream(terminal.out());
        for (InventedCalls calls = new InventedCalls(screen.name(), count, link.seed(), clock::next);
                calls.hasNext(); ) {
            byte[] frame = screen.encode(calls.next());
            out.write(link.hasCheckByte() ? Frame.withCheckByte(frame) : frame);
        }
        out.flush();
    }
}
