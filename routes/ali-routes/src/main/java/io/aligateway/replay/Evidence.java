package io.aligateway.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.carrier.Carrier;
import io.aligateway.database.Refusal;
import io.aligateway.feed.Feed;
import io.aligateway.feed.Received;
import io.aligateway.gateway.Plan;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.MessageReader;
import io.aligateway.nena.NenaReader;
import io.aligateway.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Shows an error's raw bytes as lines, with the fault marked as far as today's layouts and rules can place it. */
public final class Evidence {

    private Evidence() {}

    public static Excerpt of(ErrorEntry entry, Plan plan) throws IOException {
        Optional<Feed> feed =
                plan.feed(entry.source()).filter(any -> entry.sourceType().equals(ErrorEntry.FEED));
        Optional<Carrier> carrier =
                plan.carrier(entry.source()).filter(any -> entry.sourceType().equals(ErrorEntry.CARRIER));
        Optional<Damage> damage = Damage.withCode(entry.rejection().code());
        boolean xml = Received.isXml(Frame.sound(entry.raw(), 0));
        if (feed.isPresent()
                && damage.isEmpty()
                && !xml
                && !entry.rejection().code().equals(Received.BAD_JSON)) {
            return feed.get()
                    .decoder()
                    .explain(Frame.sound(entry.raw(), entry.rejection().offset()));
        }
        if (carrier.isPresent() && entry.raw().length > 0) {
            return ofRecord(entry, carrier.get());
        }
        List<String> lines = List.of(new String(
                        entry.raw(), xml || entry.sourceType().equals(ErrorEntry.SINK) ? UTF_8 : Text.WINDOWS_1252)
                .split(entry.sourceType().equals(ErrorEntry.MSAG) ? "\n" : "(?<=\n)|(?<=\r)(?!\n)", -1));
        int end = Math.max(lines.get(lines.size() - 1).length(), 1);
        boolean atEnd = damage.filter(cause -> cause != Damage.NOISE && cause != Damage.BAD_PARITY)
                .isPresent();
        return new Excerpt(lines, List.of(), atEnd ? new Excerpt.Span("", lines.size(), end, end) : null);
    }

    private static Excerpt ofRecord(ErrorEntry entry, Carrier carrier) throws IOException {
        MessageReader reader = new NenaReader(new ByteArrayInputStream(entry.raw()), carrier.layout());
        AliMessage record = reader.next();
        Excerpt excerpt = reader.lastExcerpt();
        if (!(record instanceof AliRecord)) {
            return excerpt;
        }
        String field = Refusal.fieldOf(entry.rejection());
        return new Excerpt(
                excerpt.lines(),
                excerpt.spans(),
                excerpt.spans().stream()
                        .filter(span -> span.field().equals(field))
                        .findFirst()
                        .orElse(null));
    }
}
