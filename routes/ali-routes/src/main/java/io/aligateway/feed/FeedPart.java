package io.aligateway.feed;

import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Pace;
import io.aligateway.backlog.Signal;
import io.aligateway.model.AliMessage;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartLink;
import io.aligateway.screen.Layout;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Pending;
import io.aligateway.sql.Traffic;
import io.aligateway.state.Condition;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A feed, with its two routes. The first only stores, so that the ACK waits for the disk and for nothing else. The second
 * decodes what the first has stored, and so can be replaced while the link stays connected.
 */
public final class FeedPart extends Part<Feed> {
    static final String FRAMES = "journal:frames";

    private final Signal stored = new Signal();
    private final LongAdder withoutScreen = new LongAdder();
    private volatile Source source;
    private volatile @Nullable Undecoded undecoded;

    FeedPart(Feed feed, PartContext context) {
        super(Feed.class, feed, context);
        this.source = Source.of(feed.uri());
    }

    String intakeRoute() {
        return "feed-" + id().name();
    }

    /** The call records since the gateway started that had no screen. */
    public long recordsWithoutScreen() {
        return withoutScreen.sum();
    }

    private String decodeRoute() {
        return "decode-" + id().name();
    }

    @Override
    protected void open() throws Exception {
        addDecoder();
        source = Source.of(settings().uri());
        ExternalEndpoint from = source.endpoint(this);
        routes().add(
                        intakeRoute(),
                        "Stores each frame before it is acknowledged",
                        from,
                        source.open(this, from.endpoint(), stored::raise));
    }

    private void addDecoder() throws Exception {
        Undecoded frames = new Undecoded(settings(), context().journal(), withoutScreen::increment);
        undecoded = frames;
        routes().add(
                        decodeRoute(),
                        "Decodes the stored frames into events and errors",
                        backlogAt(FRAMES, frames, Pace.COMPUTING, stored),
                        route -> route.unmarshal(settings().dataFormat())
                                .description("Unmarshal ali")
                                .to(store(
                                        "journal:events",
                                        exchange -> countRejected(
                                                frames.publish(Batches.of(exchange, AliMessage.class))))));
    }

    @Override
    protected void close() {
        link().ifPresent(PartLink::close);
    }

    @Override
    protected Set<String> adjustable() {
        return link().isPresent()
                ? Set.of("layout", "rules", Fingerprint.NG911, Fingerprint.CERTIFICATES)
                : Set.of("layout", "rules", Fingerprint.NG911);
    }

    @Override
    protected void adjust() throws Exception {
        link().ifPresent(link -> link.endpoint().reloadCertificates());
        link().ifPresent(link -> link.endpoint().cutFor(settings().decoder()));
        routes().handOver(decodeRoute());
        addDecoder();
    }

    @Override
    protected Stream<Condition> conditions() {
        Optional<Condition> journal = context().health().journal();
        return Stream.of(
                        journal.isPresent() ? journal.stream() : super.conditions(),
                        Stream.ofNullable(undecoded).flatMap(frames -> frames.problem().stream()),
                        source.condition().stream())
                .flatMap(conditions -> conditions);
    }

    @Override
    public String consequence(long backlog) {
        return "Calls from the feed " + id().name()
                + (isPaused() ? " are stored, but not passed on" : " are not arriving");
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of(
                "address",
                Secrets.maskedAddress(settings().uri()),
                "layout",
                settings().layouts().isEmpty()
                        ? "the built-in one that fits"
                        : settings().layouts().stream().map(Layout::name).collect(Collectors.joining(", ")));
    }

    @Override
    public String kind() {
        return source.kind();
    }

    @Override
    public Optional<PartLink> link() {
        return source.link();
    }

    @Override
    public Pending backlog() {
        return context().journal().views().undecoded(id().name());
    }

    @Override
    public Optional<Instant> lastActivity() {
        return context().journal().views().lastFrame(id().name());
    }

    @Override
    public Optional<Traffic> traffic() {
        return Optional.of(context().journal().views().frames(id().name()));
    }
}
