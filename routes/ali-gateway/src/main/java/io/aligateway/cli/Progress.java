package io.aligateway.cli;

import java.io.IOException;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, for long work and only on a terminal. Other output wipes it first. */
final class Progress implements AutoCloseable {

    private static final long LONG_FILE = 2L << 20;
    private static final long MANY_SCREENS = 2000;
    private static final int WIDTH = 78;
    private static final int REDRAW_MILLIS = 200;

    private final Terminal terminal;
    private final @Nullable ProgressBar bar;
    private boolean drawn;
    private boolean closed;

    /** For a file of this size. */
    Progress(Terminal terminal, long size) {
        this(
                terminal,
                size >= LONG_FILE,
                new ProgressBarBuilder()
                        .setTaskName("Checking")
                        .setInitialMax(size)
                        .setUnit(" MiB", 1 << 20));
    }

    static Progress ofScreens(Terminal terminal, long screens) {
        return new Progress(
                terminal,
                screens >= MANY_SCREENS,
                new ProgressBarBuilder().setTaskName("Exporting").setInitialMax(screens));
    }

    private Progress(Terminal terminal, boolean isLong, ProgressBarBuilder task) {
        this.terminal = terminal;
        this.bar = !terminal.watched() || !isLong
                ? null
                : task.setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REDRAW_MILLIS)
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
    }

    void reached(long position) {
        if (bar != null) {
            bar.stepTo(position);
        }
    }

    synchronized void print(List<String> lines) throws IOException {
        wipe();
        terminal.say(lines);
    }

    private synchronized void draw(String text) {
        if (!closed) {
            terminal.err().print("\r" + text);
            terminal.err().flush();
            drawn = true;
        }
    }

    private synchronized void wipe() {
        if (drawn) {
            terminal.err().print("\r" + " ".repeat(WIDTH) + "\r");
            terminal.err().flush();
            drawn = false;
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
        synchronized (this) {
            closed = true;
            wipe();
        }
    }
}
