package io.aligateway.camel.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/** An open serial port. The library's {@code isOpen()} stays true after an unplug, so only reads and writes are trusted. */
final class SerialWire implements TunableWire {

    /** The shortest wait that a terminal driver offers. */
    static final int READ_MILLIS = 100;

    private static final Duration WRITE_PATIENCE = Duration.ofSeconds(5);
    private static final long MOST_BITS_PER_BYTE = 12;

    /** One party for each open port. At exit the library frees its ports, which must wait until nobody reads them. */
    private static final Phaser OPEN = new Phaser(1);

    static {
        SerialPort.addShutdownHook(new Thread(SerialWire::awaitClosing, "AliSerialExit"));
    }

    private final SerialPort port;
    private final SerialLine line;
    private final boolean hasPath;
    private final byte[] buffer = new byte[4096];
    private boolean closed;

    SerialWire(SerialPort port, SerialLine line, boolean hasPath) {
        this.port = port;
        this.line = line;
        this.hasPath = hasPath;
        OPEN.register();
    }

    @Override
    public byte[] read(Duration timeout) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        int count;
        do {
            count = readOnce(!timeout.isZero());
        } while (count == 0 && System.nanoTime() < deadline);
        return Arrays.copyOf(buffer, count);
    }

    private synchronized int readOnce(boolean wait) throws IOException {
        int available = closed ? -1 : port.bytesAvailable();
        int count = available > 0 || (available == 0 && wait) ? port.readBytes(buffer, buffer.length) : available;
        if (count < 0 || (count == 0 && hasPath && !Files.exists(Path.of(line.device())))) {
            throw gone();
        }
        return count;
    }

    /** Returns once the bytes have left, so that the wait for an answer does not start while a slow line is still sending. */
    @Override
    public synchronized void write(byte[] bytes) throws IOException {
        long deadline = System.nanoTime()
                + WRITE_PATIENCE.toNanos()
                + TimeUnit.SECONDS.toNanos(bytes.length * MOST_BITS_PER_BYTE) / port.getBaudRate();
        int written = 0;
        while (!closed && (written < bytes.length || port.bytesAwaitingWrite() > 0)) {
            int count = written < bytes.length ? port.writeBytes(bytes, bytes.length - written, written) : 0;
            if (count < 0) {
                throw gone();
            }
            if (System.nanoTime() > deadline) {
                throw new IOException("the port does not send; check the cable and the flow control");
            }
            written += count;
            LockSupport.parkNanos(count == 0 ? TimeUnit.MILLISECONDS.toNanos(2) : 0);
        }
        if (closed) {
            throw gone();
        }
    }

    @Override
    public synchronized void setBaud(int baud) throws IOException {
        if (closed || !port.flushIOBuffers()) {
            throw gone();
        }
        if (!port.setBaudRate(baud)) {
            throw new IOException(line.device() + " does not take " + baud + " baud");
        }
    }

    @Override
    public String peer() {
        return line.device();
    }

    @Override
    public boolean canBeHalfOpen() {
        return false;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            port.closePort();
            OPEN.arriveAndDeregister();
        }
    }

    private static IOException gone() {
        return new IOException("the port is gone; its adapter may be unplugged");
    }

    private static void awaitClosing() {
        try {
            OPEN.awaitAdvanceInterruptibly(OPEN.arrive(), WRITE_PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException | TimeoutException e) {
            LoggerFactory.getLogger(SerialWire.class).debug("A serial port is still open at exit");
        }
    }
}
