package io.aligateway.errors;

import io.aligateway.backlog.Backlog;
import io.aligateway.backlog.Batches;
import io.aligateway.backlog.Pace;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.part.FixedSettings;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The route that logs the error channel's new entries. They are stored before it sees them, so nothing ever waits for it. */
public final class ErrorChannelPart extends Part<FixedSettings> {
    public static final FixedSettings SETTINGS =
            new FixedSettings(new PartId(Role.GATEWAY, "error-channel"), ErrorChannelPart::new);

    private static final Logger LOG = LoggerFactory.getLogger(ErrorChannelPart.class);

    private final ErrorChannel channel;
    private long logged;

    private ErrorChannelPart(FixedSettings settings, PartContext context) {
        super(FixedSettings.class, settings, context);
        this.channel = context.journal().errors();
        this.logged = channel.before(Long.MAX_VALUE, new ErrorChannel.Filter(null, null, true), 1).stream()
                .mapToLong(ErrorEntry::number)
                .sum();
    }

    /** A cause without the MSAG's suggestions, which give a location away. */
    public static String withoutRemedy(String cause) {
        return cause.contains("MSAG") ? cause.split("; ", 2)[0] : cause;
    }

    @Override
    protected void open() throws Exception {
        Backlog fresh = Backlog.ofBatches(
                () -> channel.after(logged),
                entries -> logged = Batches.last(entries).number());
        routes().add(
                        "error-channel",
                        "Logs the cause of each new entry of the error channel",
                        backlogAt(
                                "journal:errors",
                                fresh,
                                Pace.GATHERED,
                                context().events()),
                        route -> route.process(ErrorChannelPart::log).description("Log each cause"));
    }

    @Override
    public String consequence(long backlog) {
        return "New errors are kept, but not logged";
    }

    /** One line for each source in a batch, so that a file of bad records does not flood the log. */
    private static void log(Exchange exchange) {
        Batches.of(exchange, ErrorEntry.class).stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.sourceType() + " " + entry.source(), LinkedHashMap::new, Collectors.toList()))
                .forEach((source, entries) -> LOG.warn(
                        "{}: {}: {}{}",
                        source,
                        entries.get(0).rejection().code(),
                        withoutRemedy(entries.get(0).rejection().message()),
                        entries.size() > 1 ? " (and " + (entries.size() - 1) + " more)" : ""));
    }
}
