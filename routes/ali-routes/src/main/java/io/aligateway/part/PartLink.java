package io.aligateway.part;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.state.Condition;
import io.aligateway.state.State;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;

/** The {@code ali-tcp} or {@code ali-serial} link of a feed, a sink or an ALI service. */
public final class PartLink {
    /** Also the {@link Part#kind} of such a part. */
    public static final String KIND = "link";

    private static final Pattern LISTENER = Pattern.compile(
            "(?i)ali-tcp:(?://)?(?:\\[([^\\]]+)]|([^:/]*)):(\\d{1,5})/?(?!.*[?&]mode=connect)(?:\\?.*)?");

    private final LinkEndpoint endpoint;
    private final LinkStatus.Listener listener;
    private final RecentBytes bytes = new RecentBytes();

    /** The part looks at its state whenever the link's changes. */
    public PartLink(Part<?> part, Endpoint endpoint) {
        this.endpoint = (LinkEndpoint) endpoint;
        this.listener = (state, detail) -> {
            if (state == LinkState.UP) {
                part.routes().retryNow();
            }
            part.status();
        };
        this.endpoint.ownedBy(part.id().toString());
        this.endpoint.tapWith(bytes);
        this.endpoint.status().addListener(listener);
    }

    public static boolean isUri(String uri) {
        return uri.matches("ali-(tcp|serial):.*");
    }

    /** The port of a link that listens; none for any other URI. */
    public static List<Claim> claims(String uri) {
        Matcher listener = LISTENER.matcher(uri);
        if (!listener.matches()) {
            return List.of();
        }
        String host = requireNonNullElse(listener.group(1), listener.group(2));
        return List.of(Claim.port(host.isEmpty() ? "127.0.0.1" : host, Integer.parseInt(listener.group(3))));
    }

    public LinkEndpoint endpoint() {
        return endpoint;
    }

    public LinkStatus status() {
        return endpoint.status();
    }

    public RecentBytes bytes() {
        return bytes;
    }

    public Condition condition() {
        LinkStatus.Reading reading = status().reading();
        return switch (reading.state()) {
            case UP -> Condition.up(reading.detail());
            case SILENT -> new Condition(State.SILENT, reading.detail());
            case DOWN ->
                reading.detail().equals(LinkStatus.NOT_STARTED)
                        ? Condition.starting("connecting to " + endpoint.address())
                        : Condition.down(reading.detail());
        };
    }

    public void close() {
        status().removeListener(listener);
    }
}
