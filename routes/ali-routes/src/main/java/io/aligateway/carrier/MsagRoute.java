package io.aligateway.carrier;

import io.aligateway.backlog.Batches;
import io.aligateway.errors.ErrorRoute;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.AliFormatException;
import io.aligateway.msag.MsagFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each complete file of the MSAG inbox: it replaces the guide or the ESN table whole, or not at all. */
public final class MsagRoute extends RouteBuilder {

    /** The source's name in the archive and in the error channel. No carrier can have it. */
    public static final String NAME = "_msag";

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

    /** The body is then the error that refuses the file, if there is one. */
    private void replace(Exchange exchange) throws IOException {
        Drop drop = inbox.next();
        exchange.getMessage().setBody(List.of());
        Archive.Copy copy = stores.archive().add(NAME, drop);
        if (copy == null) {
            return;
        }
        try {
            MsagFile file = MsagFile.read(stores.archive().open(copy.path()));
            stores.database().guide().replace(file, copy.path());
            LOG.info(
                    "{} has replaced the {}",
                    drop.name(),
                    file.ranges().isEmpty()
                            ? "ESN table, with " + file.zones().size() + " zones"
                            : "MSAG, with " + file.ranges().size() + " ranges");
        } catch (AliFormatException e) {
            exchange.getMessage()
                    .setBody(List.of(ErrorEntry.of(
                            copy.sha256() + ":" + drop.stamp(),
                            "msag",
                            "msag",
                            copy.path(),
                            e.rejection(),
                            new byte[0])));
        }
    }
}
