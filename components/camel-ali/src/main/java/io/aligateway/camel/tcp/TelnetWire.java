package io.aligateway.camel.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.camel.link.SelectableWire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;

/**
 * Takes Telnet's commands (RFC 854) out of the bytes, and doubles hex FF on the way out. It agrees to binary mode and to
 * no go-aheads, and refuses every other option. On a link that must not write, it answers nothing.
 */
final class TelnetWire implements SelectableWire {

    private static final int IAC = 255;
    private static final int DONT = 254;
    private static final int DO = 253;
    private static final int WONT = 252;
    private static final int WILL = 251;
    private static final int SUBNEGOTIATION = 250;
    private static final int SUBNEGOTIATION_END = 240;
    private static final Set<Integer> AGREED = Set.of(0, 3);

    /** A subnegotiation whose end was lost must not swallow the calls after it. */
    private static final int MAX_SUBNEGOTIATION = 64;

    private enum State {
        DATA,
        COMMAND,
        OPTION,
        SUBNEGOTIATION,
        SUBNEGOTIATION_COMMAND
    }

    private final SelectableWire wire;
    private final boolean mayWrite;
    private final Set<Integer> answered = new HashSet<>();
    private State state = State.DATA;
    private int verb;
    private int subnegotiated;

    TelnetWire(SelectableWire wire, boolean mayWrite) {
        this.wire = wire;
        this.mayWrite = mayWrite;
    }

    @Override
    public byte[] read(Duration timeout) throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (byte next : wire.read(timeout)) {
            state = step(next & 0xFF, data);
        }
        return data.toByteArray();
    }

    private State step(int next, ByteArrayOutputStream data) throws IOException {
        return switch (state) {
            case DATA -> next == IAC ? State.COMMAND : keep(next, data);
            case COMMAND -> command(next, data);
            case OPTION -> negotiate(next);
            case SUBNEGOTIATION ->
                ++subnegotiated > MAX_SUBNEGOTIATION
                        ? keep(next, data)
                        : next == IAC ? State.SUBNEGOTIATION_COMMAND : State.SUBNEGOTIATION;
            case SUBNEGOTIATION_COMMAND -> next == SUBNEGOTIATION_END ? State.DATA : State.SUBNEGOTIATION;
        };
    }

    private State command(int next, ByteArrayOutputStream data) {
        verb = next;
        subnegotiated = 0;
        if (next == IAC) {
            return keep(next, data);
        }
        if (next == SUBNEGOTIATION) {
            return State.SUBNEGOTIATION;
        }
        return next >= WILL ? State.OPTION : State.DATA;
    }

    private static State keep(int next, ByteArrayOutputStream data) {
        data.write(next);
        return State.DATA;
    }

    /** Each request is answered once, or two parties that confirm everything would never stop. */
    private State negotiate(int option) throws IOException {
        if (mayWrite && (verb == DO || verb == WILL) && answered.add((verb << 8) | option)) {
            int yes = verb == DO ? WILL : DO;
            int no = verb == DO ? WONT : DONT;
            wire.write(new byte[] {(byte) IAC, (byte) (AGREED.contains(option) ? yes : no), (byte) option});
        }
        return State.DATA;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        wire.write(
                new String(bytes, ISO_8859_1).replace("\u00FF", "\u00FF\u00FF").getBytes(ISO_8859_1));
    }

    @Override
    public void onInput(Runnable listener) {
        wire.onInput(listener);
    }

    @Override
    public Executor eventLoop() {
        return wire.eventLoop();
    }

    @Override
    public String peer() {
        return wire.peer();
    }

    @Override
    public void close() {
        wire.close();
    }
}
