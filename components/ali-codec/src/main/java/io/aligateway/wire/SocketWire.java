package io.aligateway.wire;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.text.Failures;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A plain socket as a {@link Wire}. */
public final class SocketWire implements Wire {

    private static final int CONNECT_TIMEOUT_MILLIS = 5000;

    private final Socket socket;
    private final byte[] buffer = new byte[8192];

    public SocketWire(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
    }

    /** The address in {@code HOST:PORT}, or in a bare port of this machine. The host is not looked up. */
    public static InetSocketAddress address(String text) {
        Matcher parts = Pattern.compile("(?:(.+):)?(\\d{1,5})").matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException("write the address as HOST:PORT, not '" + text + "'");
        }
        return InetSocketAddress.createUnresolved(
                requireNonNullElse(parts.group(1), "127.0.0.1"), Integer.parseInt(parts.group(2)));
    }

    public static SocketWire dial(String host, int port) throws IOException {
        Socket socket = new Socket();
        try {
            socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MILLIS);
            return new SocketWire(socket);
        } catch (IOException e) {
            socket.close();
            throw new IOException("cannot connect to " + host + ":" + port + ": " + Failures.describe(e), e);
        }
    }

    @Override
    public byte[] read(Duration timeout) throws IOException {
        socket.setSoTimeout((int) Math.max(timeout.toMillis(), 1));
        try {
            int count = socket.getInputStream().read(buffer);
            if (count < 0) {
                throw new EOFException("closed by the peer");
            }
            return Arrays.copyOf(buffer, count);
        } catch (SocketTimeoutException quiet) {
            return new byte[0];
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    @Override
    public String peer() {
        return socket.getInetAddress().getHostAddress() + ":" + socket.getPort();
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
