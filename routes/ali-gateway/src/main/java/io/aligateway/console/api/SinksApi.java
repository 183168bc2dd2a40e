package io.aligateway.console.api;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.gateway.Gateway;
import io.aligateway.journal.Resends;
import io.aligateway.part.Role;
import io.aligateway.request.Request;
import io.aligateway.sink.SinkPart;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Resending to a sink, and skipping the message that blocks it. */
@RestController
class SinksApi {
    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.US);

    private final Gateway gateway;
    private final Auditor auditor;

    SinksApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.auditor = auditor;
    }

    @PostMapping("/api/parts/sink/{name}/resend")
    Map<String, Object> resend(@PathVariable("name") String name, HttpServletRequest http, Principal user)
            throws IOException {
        SinkPart sink = find(name);
        Request asked = Requests.of(http, "since", "until", "zone", "call", "check");
        Resends.Span span = spanOf(asked);
        boolean check = asked.flag("check");
        long count = check ? sink.countPast(span) : sink.resend(span, user.getName());
        if (!check) {
            auditor.note(
                    "resend",
                    sink.id() + ": " + count + (count == 1 ? " message" : " messages")
                            + (span.callId() != null
                                    ? " of call " + span.callId()
                                    : " from " + Timestamps.text(span.since()) + " until "
                                            + Timestamps.text(span.until())));
        }
        return Trees.of(
                "count",
                count,
                "started",
                !check && count > 0,
                "since",
                Timestamps.text(span.since()),
                "until",
                Timestamps.text(span.until()),
                "call",
                span.callId(),
                "notes",
                notes(sink, span, count, asked.zone()));
    }

    private Resends.Span spanOf(Request asked) {
        String call = asked.text("call");
        Instant since = asked.since();
        Instant until = requireNonNullElse(asked.until(), Timestamps.now().plusMillis(1));
        if (call != null && since == null && asked.until() == null) {
            return gateway.journal()
                    .resends()
                    .spanOfCall(call)
                    .orElseThrow(() -> new NoSuchElementException(
                            "this gateway's journal has no call with that id; retention may have removed it"));
        }
        if (call != null || since == null) {
            throw new IllegalArgumentException(
                    "say what to resend: either 'since', with or without 'until', or one 'call'");
        }
        if (!since.isBefore(until)) {
            throw new IllegalArgumentException("'since' must be before 'until', and in the past");
        }
        return new Resends.Span(since, until, null);
    }

    /** What the count alone does not say. */
    private List<String> notes(SinkPart sink, Resends.Span span, long count, ZoneId zone) {
        List<String> notes = new ArrayList<>();
        long waiting = sink.backlog().length();
        gateway.journal()
                .resends()
                .oldest()
                .filter(span.since()::isBefore)
                .ifPresent(oldest ->
                        notes.add("The journal has nothing from before " + LOCAL.format(oldest.atZone(zone)) + "."));
        if (waiting > 0) {
            notes.add("Not counted: " + waiting + " in the sink's backlog, which it gets anyway.");
        }
        if (count > 0 && sink.settings().when() != null) {
            notes.add("The count is before the sink's 'when' filter, which applies as usual.");
        }
        if (count > 0 && sink.link().isPresent()) {
            notes.add(
                    "A CAD cannot tell a resent screen from a new call, and may show it at its position. Tell the dispatchers first.");
        }
        if (count > 0 && !sink.status().isUp()) {
            notes.add("The sink is " + sink.status().state().key() + ", so the resend waits until it is up.");
        }
        return notes;
    }

    @PostMapping("/api/parts/sink/{name}/resend/cancel")
    Map<String, Object> cancel(@PathVariable("name") String name) {
        SinkPart sink = find(name);
        if (sink.resends().isEmpty()) {
            throw new ConflictException("nothing is being resent to the " + sink.id());
        }
        long left = sink.cancelResends();
        auditor.note("cancel-resend", sink.id() + ": " + left + " left");
        return Trees.of("count", left);
    }

    @PostMapping("/api/parts/sink/{name}/skip")
    Map<String, Object> skip(@PathVariable("name") String name, HttpServletRequest http, Principal user)
            throws IOException, InterruptedException {
        SinkPart sink = find(name);
        try {
            Map<String, Object> skipped = sink.skip(Requests.of(http, "id").text("id"), user.getName());
            auditor.note("skip", sink.id() + ": message " + skipped.get("id"));
            return skipped;
        } catch (IllegalStateException e) {
            throw new ConflictException(e);
        }
    }

    private SinkPart find(String name) {
        return (SinkPart) PartsApi.find(gateway, Role.SINK.key(), name);
    }
}
