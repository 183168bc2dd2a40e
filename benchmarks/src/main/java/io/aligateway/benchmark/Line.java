package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.link.Control;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** One end of a link with check bytes, or of an HTTP connection. */
final class Line implements AutoCloseable {

    private final Socket socket;
    private final InputStream in;

    Line(int port) throws IOException {
        this(new Socket(InetAddress.getLoopbackAddress(), port));
    }

    Line(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new BufferedInputStream(socket.getInputStream());
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
    }

    /** Has each link send its spills, all at once, and returns the nanoseconds until the last is acknowledged. */
    static long flood(List<Integer> ports, List<List<byte[]>> spills) throws InterruptedException, ExecutionException {
        List<Callable<Integer>> links = IntStream.range(0, ports.size())
                .<Callable<Integer>>mapToObj(link -> () -> {
                    try (Line line = new Line(ports.get(link))) {
                        for (byte[] spill : spills.get(link)) {
                            line.send(spill);
                        }
                    }
                    return link;
                })
                .toList();
        return together(links);
    }

    /** Runs each task on a thread of its own, and returns the nanoseconds until all have ended. */
    static long together(List<Callable<Integer>> tasks) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
        try {
            long start = System.nanoTime();
            for (Future<Integer> task : threads.invokeAll(tasks)) {
                task.get();
            }
            return System.nanoTime() - start;
        } finally {
            threads.shutdown();
        }
    }

    /** Returns once the spill is acknowledged. */
    void send(byte[] spill) throws IOException {
        write(spill);
        if (in.read() != Control.ACK) {
            throw new IOException("a spill was not acknowledged");
        }
    }

    /** Posts to {@code /held}, and returns the body of the answer. */
    byte[] post(byte[] body) throws IOException {
        byte[] head = ("POST /held HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: " + body.length + "\r\n\r\n")
                .getBytes(UTF_8);
        write(ByteBuffer.allocate(head.length + body.length).put(head).put(body).array());
        int length = 0;
        for (String line = headLine(); !line.isEmpty(); line = headLine()) {
            length = line.startsWith("content-length:")
                    ? Integer.parseInt(line.substring(line.indexOf(':') + 1).strip())
                    : length;
        }
        return in.readNBytes(length);
    }

    private String headLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
            line.append((char) next);
        }
        return line.toString().strip().toLowerCase(Locale.ROOT);
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** The next frame with its check byte; empty at the end. */
    byte[] receive() throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream(512);
        for (int next = in.read(); next >= 0; next = in.read()) {
            frame.write(next);
            if (next == Control.ETX) {
                frame.write(in.read());
                break;
            }
        }
        return frame.toByteArray();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
