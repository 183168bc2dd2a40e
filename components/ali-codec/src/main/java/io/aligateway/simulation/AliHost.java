package io.aligateway.simulation;

import static java.util.Objects.requireNonNull;

import io.aligateway.link.Control;
import io.aligateway.link.Frame;
import io.aligateway.wire.Wire;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Plays the sending end of a link: it sends a frame until it is acknowledged, and connects again when it must. */
public final class AliHost implements AutoCloseable {

    /** Opens the next connection. */
    public interface Opener {
        Wire open() throws IOException;
    }

    private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(2);
    private static final int ATTEMPTS = 3;

    private final Opener opener;
    private final boolean checkByte;
    private final boolean ack;
    private @Nullable Wire wire;

    public AliHost(Opener opener, boolean checkByte, boolean ack) {
        this.opener = opener;
        this.checkByte = checkByte;
        this.ack = ack;
    }

    /**
     * Sends a frame that runs from STX to ETX.
     *
     * @throws IOException if no attempt succeeded
     */
    public void send(byte[] frame) throws IOException {
        IOException failure = null;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try {
                Wire open = wire != null ? wire : opener.open();
                wire = open;
                open.write(checkByte ? Frame.withCheckByte(frame) : frame);
                byte[] answer = ack ? open.read(ANSWER_TIMEOUT) : new byte[] {Control.ACK};
                if (answer.length > 0 && answer[answer.length - 1] == Control.ACK) {
                    return;
                }
                failure = new IOException(
                        answer.length == 0 ? "the receiver does not answer" : "the receiver refuses the frame");
            } catch (IOException e) {
                close();
                failure = e;
            }
        }
        throw requireNonNull(failure);
    }

    @Override
    public void close() {
        if (wire != null) {
            wire.close();
        }
        wire = null;
    }
}
