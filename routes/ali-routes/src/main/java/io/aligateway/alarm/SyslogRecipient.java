package io.aligateway.alarm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.request.Request;
import io.aligateway.sql.Timestamps;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A syslog server. Each part gets a message of RFC 5424, by UDP (RFC 5426), or by TCP with its length in front (RFC 6587). */
final class SyslogRecipient extends Recipient {
    private static final int PORT = 514;
    private static final int DAEMON = 3;
    private static final int LOCAL0 = 16;
    private static final int SEVERITIES = 8;
    private static final int CRITICAL = 2;
    private static final int NOTICE = 5;

    /** In characters, so that a message fits the 2,048 bytes that servers should take. */
    private static final int LONGEST_TEXT = 1200;

    /** How long to wait for the news that nothing listens on a UDP port. */
    private static final int REFUSAL_MILLIS = 200;

    private static final List<String> FACILITIES = Stream.concat(
                    IntStream.range(0, 8).mapToObj(number -> "local" + number), Stream.of("daemon"))
            .toList();

    private final AlarmUri uri;
    private final boolean tcp;
    private final int facility;

    SyslogRecipient(AlarmUri uri) {
        super(uri.text());
        Request options = uri.options("transport", "facility");
        String name = requireNonNullElse(options.oneOf("facility", FACILITIES), "daemon");
        this.uri = uri;
        this.tcp = "tcp".equals(options.oneOf("transport", List.of("udp", "tcp")));
        this.facility = name.equals("daemon") ? DAEMON : LOCAL0 + FACILITIES.indexOf(name);
    }

    @Override
    String label() {
        return uri + (tcp ? " by TCP" : "");
    }

    @Override
    String send(Notice notice) throws IOException {
        List<byte[]> messages =
                notice.items().stream().map(item -> message(notice, item)).toList();
        try {
            InetSocketAddress server = new InetSocketAddress(InetAddress.getByName(uri.host()), uri.portOr(PORT));
            return tcp ? stream(messages, server) : datagrams(messages, server);
        } catch (PortUnreachableException e) {
            throw new IOException("nothing listens on that UDP port", e);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private byte[] message(Notice notice, Notice.Item item) {
        String text = (notice.gateway() + ": " + item.message()).replaceAll("\\p{Cntrl}+", " ");
        // Section 6.4: text in UTF-8 starts with a byte order mark. Many servers show it, so plain ASCII goes without.
        return String.join(
                        " ",
                        "<" + (facility * SEVERITIES + (notice.kind() == Notice.Kind.ALARM ? CRITICAL : NOTICE)) + ">1",
                        Timestamps.text(notice.time()),
                        Notice.host().matches("[!-~]{1,255}") ? Notice.host() : "-",
                        "ali-gateway",
                        "" + ProcessHandle.current().pid(),
                        notice.kind().name(),
                        "-",
                        (US_ASCII.newEncoder().canEncode(text) ? "" : "\uFEFF")
                                + text.substring(0, Math.min(text.length(), LONGEST_TEXT)))
                .getBytes(UTF_8);
    }

    private static String stream(List<byte[]> messages, InetSocketAddress server) throws IOException {
        try (Socket socket = withDeadline(new Socket())) {
            socket.connect(server);
            for (byte[] message : messages) {
                socket.getOutputStream().write((message.length + " ").getBytes(US_ASCII));
                socket.getOutputStream().write(message);
            }
        }
        return "it was written to the connection; syslog gives no receipt";
    }

    private static String datagrams(List<byte[]> messages, InetSocketAddress server) throws IOException {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(server);
            for (byte[] message : messages) {
                socket.send(new DatagramPacket(message, message.length));
            }
            socket.setSoTimeout(REFUSAL_MILLIS);
            socket.receive(new DatagramPacket(new byte[1], 1));
        } catch (SocketTimeoutException notRefused) {
            LoggerFactory.getLogger(SyslogRecipient.class).trace("{} has not refused the datagram", server);
        }
        return "it was sent by UDP, which gives no receipt";
    }
}
