package io.aligateway.cli;

/** One line on standard error that is rewritten in place, for work of unknown length and only on a terminal. */
final class StatusLine implements AutoCloseable {

    private final Terminal terminal;
    private String shown = "";

    StatusLine(Terminal terminal) {
        this.terminal = terminal;
    }

    void show(String text) {
        if (terminal.watched() && !text.equals(shown)) {
            wipe();
            terminal.err().print(text);
            terminal.err().flush();
            shown = text;
        }
    }

    /** Writes a line that stays, whether on a terminal or not. */
    void tell(String line) {
        wipe();
        terminal.err().println(line);
    }

    private void wipe() {
        if (!shown.isEmpty()) {
            terminal.err().print("\r" + " ".repeat(shown.length()) + "\r");
            terminal.err().flush();
            shown = "";
        }
    }

    @Override
    public void close() {
        wipe();
    }
}
