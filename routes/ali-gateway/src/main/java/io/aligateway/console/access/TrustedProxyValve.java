package io.aligateway.console.access;

import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.RemoteIpValve;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.web.util.matcher.IpAddressMatcher;

/**
 * Honours the forwarded headers of trusted proxies. Tomcat's valve knows no CIDR ranges and drops a forwarded host's port, so this
 * one decides whom to trust and leaves it one plain value in each header.
 */
final class TrustedProxyValve extends RemoteIpValve {

    private static final String FOR = "X-Forwarded-For";
    private static final String PROTO = "X-Forwarded-Proto";
    private static final String HOST = "X-Forwarded-Host";
    private static final String PORT = "X-Forwarded-Port";

    private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):(\\d{1,5})");

    private final Supplier<List<String>> trusted;

    TrustedProxyValve(Supplier<List<String>> trusted) {
        this.trusted = trusted;
        setInternalProxies(".*");
        setRemoteIpHeader(FOR);
        setProtocolHeader(PROTO);
        setHostHeader(HOST);
        setPortHeader(PORT);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        List<String> proxies = trusted.get();
        String peer = proxies.isEmpty() ? null : address(request.getRemoteAddr());
        if (peer == null || !isAmong(proxies, peer)) {
            getNext().invoke(request, response);
            return;
        }
        String host = first(request, HOST, requireNonNullElse(request.getHeader(HttpHeaders.HOST), ""));
        Matcher withPort = WITH_PORT.matcher(host);
        boolean hasPort = withPort.matches();
        set(request, FOR, client(request, proxies, peer));
        set(request, PROTO, first(request, PROTO, request.getScheme()));
        set(request, HOST, hasPort ? withPort.group(1) : host);
        set(request, PORT, first(request, PORT, hasPort ? withPort.group(2) : ""));
        super.invoke(request, response);
    }

    /** Each proxy appends the address it was called from. What stands before the first stranger's is that stranger's own word. */
    private static String client(Request request, List<String> proxies, String peer) {
        String[] hops =
                String.join(",", Collections.list(request.getHeaders(FOR))).split(",", -1);
        String client = peer;
        for (int i = hops.length - 1; i >= 0 && isAmong(proxies, client); i--) {
            String hop = address(hops[i].strip());
            if (hop == null) {
                break;
            }
            client = hop;
        }
        return client;
    }

    /** Null for anything but an IP address. Some proxies add the client's port, which differs with each connection. */
    private static @Nullable String address(String text) {
        Matcher withPort = WITH_PORT.matcher(text);
        InetAddress address =
                NetUtil.createInetAddressFromIpAddressString(withPort.matches() ? withPort.group(1) : text);
        return address == null ? null : address.getHostAddress();
    }

    private static boolean isAmong(List<String> ranges, String address) {
        return ranges.stream().anyMatch(range -> new IpAddressMatcher(range).matches(address));
    }

    /** In a chain of proxies, the first is the one that the browser called. */
    private static String first(Request request, String header, String fallback) {
        String values = request.getHeader(header);
        return values == null || values.isBlank() ? fallback : values.split(",", 2)[0].strip();
    }

    private static void set(Request request, String header, String value) {
        if (value.isEmpty()) {
            request.getCoyoteRequest().getMimeHeaders().removeHeader(header);
        } else {
            request.getCoyoteRequest().getMimeHeaders().setValue(header).setString(value);
        }
    }
}
