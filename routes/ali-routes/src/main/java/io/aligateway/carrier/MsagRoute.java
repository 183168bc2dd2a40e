package io.aligateway.carrier;

import io.aligateway.backlog.Batches;
import io.aligateway.database.StreetGuide;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.msag.Guide;
import io.aligateway.msag.MsagFile;
import io.aligateway.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each complete file of the MSAG inbox: it replaces the guide or the ESN table whole, or not at all. */
public final class MsagRoute extends RouteBuilder {

    /** The source's name in the archive and in the error channel. No carrier can have it. */
    public static final String NAME = "_msag";

    /** The code of a file that may have been cut off. A replay of its entry releases it. */
    public static final String HELD = "msag-held";

    private static final int LISTED_OVERLAPS = 1000;
    private static final Logger LOG = LoggerFactory.getLogger(MsagRoute.class);

    /**
     * Where guides arrive.
     *
     * @param quiet how long a file must stay unchanged before it is taken
     */
    public record Settings(Path inbox, Duration quiet) {}

    private final Inbox inbox;
    private final Stores stores;

    public MsagRoute(Settings settings, Stores stores) {
        this.inbox = new Inbox(
                "the MSAG",
                stores.database().duty("inbox of the MSAG"),
                settings.inbox(),
                settings.quiet(),
                file -> false);
        this.stores = stores;
    }

    @Override
    public void configure() throws Exception {
        from(inbox.register(getContext(), "file://msag-inbox"))
                .routeId("msag")
                .routeDescription("Replaces the street guide or the table of ESNs")
                .onException(Exception.class)
                .id("msag-file-not-taken")
                .handled(true)
                .process(inbox::postpone)
                .id("msag-file-again-later")
                .end()
                .process(this::replace)
                .id("archive-and-replace-guide")
                .filter(simple(Batches.HAS_ANY))
                .id("guide-refused")
                .to(ErrorRoute.URI)
                .id("guide-to-error-channel")
                .end()
                .process(exchange -> inbox.remove(inbox.next()))
                .id("clear-msag-inbox");
    }

    /** The body is then the error that refuses or holds the file, or lists its overlaps, if there is one. */
    private void replace(Exchange exchange) throws IOException {
        Drop drop = inbox.next();
        exchange.getMessage().setBody(List.of());
        Archive.Copy copy = stores.archive().add(NAME, drop);
        if (copy == null) {
            return;
        }
        Rejection rejection;
        List<String> overlaps = List.of();
        try {
            MsagFile file = MsagFile.read(stores.archive().open(copy.path()));
            rejection = hold(drop, file);
            if (rejection == null) {
                overlaps = load(drop, copy, file);
                rejection = overlaps.isEmpty() ? null : describe(overlaps);
            }
        } catch (AliFormatException e) {
            rejection = e.rejection();
        }
        if (rejection != null) {
            exchange.getMessage()
                    .setBody(List.of(ErrorEntry.of(
                            copy.sha256() + ":" + drop.stamp(),
                            ErrorEntry.MSAG,
                            ErrorEntry.MSAG,
                            copy.path(),
                            rejection,
                            String.join("\n", overlaps).getBytes(Text.WINDOWS_1252))));
        }
    }

    private @Nullable Rejection hold(Drop drop, MsagFile file) {
        String doubt = drop.name().startsWith(Carrier.REPLAY_PREFIX)
                ? null
                : stores.database().guide().doubtAbout(file);
        return doubt == null
                ? null
                : new Rejection(
                        HELD,
                        "the file may be cut off: " + doubt
                                + ". Nothing is replaced; if it is whole, replay this error to release it",
                        0,
                        null);
    }

    /** Returns the ranges that overlap. */
    private List<String> load(Drop drop, Archive.Copy copy, MsagFile file) {
        StreetGuide guide = stores.database().guide();
        guide.replace(file, copy.path());
        if (file.ranges().isEmpty()) {
            LOG.info(
                    "{} has replaced the ESN table, with {} zones",
                    drop.name(),
                    file.zones().size());
            return List.of();
        }
        LOG.info(
                "{} has replaced the MSAG, with {} ranges",
                drop.name(),
                file.ranges().size());
        return new Guide(file.ranges()).overlaps(LISTED_OVERLAPS);
    }

    private static Rejection describe(List<String> overlaps) {
        String pairs = overlaps.size() == 1
                ? "one pair of ranges overlaps"
                : (overlaps.size() == LISTED_OVERLAPS ? "at least " : "") + overlaps.size()
                        + " pairs of ranges overlap";
        return new Rejection(
                "msag-overlap",
                "the MSAG is loaded, but " + pairs + " with different ESNs, and a record that fits both is rejected; "
                        + String.join("; ", overlaps.subList(0, Math.min(overlaps.size(), 3)))
                        + (overlaps.size() > 3 ? "; this entry lists " + overlaps.size() + " of them" : ""),
                0,
                null);
    }
}
