package io.aligateway.destination;

import io.aligateway.part.Claim;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.part.PartLink;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A CAD on an {@code ali-tcp} or {@code ali-serial} link. */
final class LinkDestination extends Destination {
    private static final String UNCONNECTED = "what waited for a connection has not been taken yet";

    private volatile @Nullable PartLink link;

    LinkDestination(String uri) {
        super(uri);
    }

    @Override
    public String kind() {
        return PartLink.KIND;
    }

    @Override
    public Takes takes() {
        return Takes.FRAMES;
    }

    @Override
    public List<Claim> claims() {
        return PartLink.claims(uri);
    }

    @Override
    public ExternalEndpoint open(Part<?> sink, DestinationOptions options, Set<String> names) throws IOException {
        ExternalEndpoint opened = super.open(sink, options, names);
        link = new PartLink(sink, opened.endpoint());
        return opened;
    }

    @Override
    public Optional<PartLink> link() {
        return Optional.ofNullable(link);
    }

    /** Without ACKs, nothing says how fast the far end reads. A line of 9600 baud takes half a second for a screen. */
    @Override
    public Duration resendInterval() {
        return link().filter(open -> open.endpoint().isAck()).isPresent() ? Duration.ZERO : Duration.ofSeconds(1);
    }

    /** Without a connection, the link's own state has the cause, and has it fresher. */
    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return failure instanceof ConnectException
                ? new DeliveryFailure(DeliveryFailure.Nature.OUTAGE, UNCONNECTED)
                : super.meaningOf(failure);
    }

    @Override
    public void close() {
        link().ifPresent(PartLink::close);
    }
}
