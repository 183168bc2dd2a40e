package io.aligateway.carrier;

import io.aligateway.backlog.Pace;
import io.aligateway.backlog.Signal;
import io.aligateway.database.StreetGuide;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.Rejection;
import io.aligateway.msag.Guide;
import io.aligateway.msag.MsagFile;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.state.Condition;
import io.aligateway.text.Text;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.builder.Builder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each complete file of the MSAG inbox: it replaces the guide or the ESN table whole, or not at all. */
public final class MsagPart extends Part<MsagInbox> {

    /** The source's name in the archive and in the error channel. No carrier can have it. */
    public static final String NAME = "_msag";

    /** The code of a file that may have been cut off. A replay of its entry releases it. */
    public static final String HELD = "msag-held";

    private static final int LISTED_OVERLAPS = 1000;
    private static final Logger LOG = LoggerFactory.getLogger(MsagPart.class);

    /** The exchange property that says whether the body has an entry for the error channel. */
    private static final String FAULTY = "faulty";

    private final Stores stores;

    MsagPart(MsagInbox settings, PartContext context) {
        super(MsagInbox.class, settings, context);
        this.stores = Stores.of(context);
    }

    @Override
    protected void open() throws Exception {
        Inbox inbox = new Inbox(
                id(),
                stores.database().duty("inbox of the MSAG"),
                settings().inbox(),
                settings().quiet(),
                file -> false);
        Processor remove = exchange -> inbox.remove(Inbox.dropOf(exchange));
        routes().add(
                        "msag",
                        "Archives each complete file, and replaces the street guide or the table of ESNs with it",
                        backlogAt("inbox:guides", inbox, Pace.INBOX, new Signal()),
                        route -> route.to(store("database:guide", this::replace))
                                .choice()
                                .when(Builder.exchangeProperty(FAULTY))
                                .to(errorChannel())
                                .to(store("inbox:remove", remove))
                                .otherwise()
                                .to(store("inbox:remove", remove)));
    }

    @Override
    protected Stream<Condition> conditions() {
        return context().health().database().map(Stream::of).orElseGet(super::conditions);
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of("inbox", settings().inbox().toString());
    }

    @Override
    public String consequence(long backlog) {
        return "New street guides are held up";
    }

    /** The body is then the error that refuses or holds the file, or lists its overlaps, if there is one. */
    private void replace(Exchange exchange) throws IOException {
        Drop drop = Inbox.dropOf(exchange);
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
            exchange.setProperty(FAULTY, true);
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
                    "msag: {} has replaced the ESN table, with {} zones",
                    drop.name(),
                    file.zones().size());
            return List.of();
        }
        LOG.info(
                "msag: {} has replaced the MSAG, with {} ranges",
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
