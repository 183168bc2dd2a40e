package io.aligateway.camel.serial;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import io.aligateway.simulation.Mischief;
import io.aligateway.simulation.Peer;
import io.aligateway.wire.Wire;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;

/** The far end of a real Linux pseudo-terminal, whose near end appears under a link, as a USB adapter does. */
final class PseudoTerminal implements Wire {

    private static final int READ_WRITE_NO_TTY_NO_INHERIT = 02 | 0400 | 02000000;
    private static final int READABLE = 1;
    private static final LibC C = Native.load("c", LibC.class, Map.of(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper)
            (library, method) -> method.getName().replace("open", "posix_openpt")));

    interface LibC extends Library {
        int open(int flags);

        int unlockpt(int descriptor);

        String ptsname(int descriptor);

        int poll(int[] descriptorAndEvents, NativeLong count, int millis);

        NativeLong read(int descriptor, byte[] buffer, NativeLong count);

        NativeLong write(int descriptor, byte[] buffer, NativeLong count);

        int close(int descriptor);
    }

    private final Path link;
    private int master = C.open(READ_WRITE_NO_TTY_NO_INHERIT);

    PseudoTerminal(Path link) throws IOException {
        this.link = link;
        assertThat(C.unlockpt(master)).isZero();
        Files.deleteIfExists(link);
        Files.createSymbolicLink(link, Path.of(C.ptsname(master)));
    }

    @Override
    public byte[] read(Duration timeout) throws IOException {
        if (C.poll(new int[] {master, READABLE}, new NativeLong(1), (int) timeout.toMillis()) == 0) {
            return new byte[0];
        }
        byte[] buffer = new byte[4096];
        int count = C.read(master, buffer, new NativeLong(buffer.length)).intValue();
        if (count < 0) {
            throw new EOFException("the near end is closed");
        }
        return Arrays.copyOf(buffer, count);
    }

    @Override
    public void write(byte[] bytes) {
        assertThat(C.write(master, bytes, new NativeLong(bytes.length)).intValue())
                .isEqualTo(bytes.length);
    }

    @Override
    public String peer() {
        return link.toString();
    }

    @Override
    public boolean canBeHalfOpen() {
        return false;
    }

    /** The simulator's end of this line. */
    Peer asPeer() {
        return new Peer(() -> this, true, true, Mischief.none());
    }

    /** Destroys the terminal, as an unplug does. */
    @Override
    public synchronized void close() {
        if (master >= 0) {
            C.close(master);
            assertThat(link.toFile().delete()).isTrue();
        }
        master = -1;
    }
}
