package io.aligateway.console.api;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.database.CallViews;
import io.aligateway.drawing.PhoneNumbers;
import io.aligateway.gateway.Gateway;
import io.aligateway.journal.JournalViews;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Kind;
import io.aligateway.sink.Sink;
import io.aligateway.text.Encoding;
import io.aligateway.text.Text;
import io.aligateway.tree.Trees;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Calls, a screen at a time. */
@RestController
class CallsApi {

    private static final Instant END_OF_TIME = Instant.parse("9999-01-01T00:00:00Z");
    private static final int MAX_QUERY = 200;

    private final Gateway gateway;
    private final Auditor auditor;

    CallsApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.auditor = auditor;
    }

    @GetMapping("/api/calls")
    Map<String, Object> search(
            @RequestParam Map<String, String> query,
            @RequestParam(name = "from", required = false) @Nullable Instant from,
            @RequestParam(name = "until", required = false) @Nullable Instant until) {
        String text = query.getOrDefault("q", "").strip();
        if (text.length() > MAX_QUERY) {
            throw new IllegalArgumentException("'q' may have at most " + MAX_QUERY + " characters");
        }
        Paging paging = Paging.of(query);
        auditor.noteWatching(
                "search-calls",
                (text + (from == null ? "" : " from " + from) + (until == null ? "" : " until " + until)).strip());
        CallViews.Search search = new CallViews.Search(
                words(text), requireNonNullElse(from, Instant.EPOCH), requireNonNullElse(until, END_OF_TIME));
        return paging.page(gateway.database().callViews().search(search, paging.after(), paging.wanted()), "id");
    }

    /** A phone number is one word, however it is punctuated. */
    private static List<String> words(String text) {
        String digits = PhoneNumbers.plain(text);
        return digits.matches("\\d{7,10}") ? List.of(digits) : List.of(text.split("[\\s,]+", -1));
    }

    @GetMapping("/api/calls/{id}")
    Map<String, Object> show(@PathVariable("id") String id) {
        CallViews calls = gateway.database().callViews();
        JournalViews journal = gateway.journal().views();
        Map<String, Object> message = calls.find(id)
                .orElseThrow(() -> new NoSuchElementException("there is no such call; retention may have removed it"));
        auditor.note("view-call", id);
        Optional<StoredFrame> frame = journal.frameOf(id);
        List<Map<String, Object>> deliveries = gateway.plan().sinks().stream()
                .filter(sink -> frame.isPresent() && sink.kinds().contains(Kind.ALI.key()))
                .map(sink -> {
                    Map<String, Object> delivery = Trees.of("sink", sink.name());
                    delivery.putAll(journal.delivery(id, Sink.readerOf(sink.name())));
                    return delivery;
                })
                .toList();
        return Trees.of(
                "message",
                message,
                "screen",
                frame.map(CallsApi::screen).orElse(null),
                "deliveries",
                deliveries,
                "screens",
                calls.screensOf(String.valueOf(message.get("callId"))));
    }

    /** As received, whatever the feed's layout has become since. */
    private static Map<String, Object> screen(StoredFrame stored) {
        byte[] content = stored.frame().content();
        String text = Encoding.of(content) == Encoding.BYTES
                ? new String(content, Text.WINDOWS_1252)
                : Encoding.decode(content);
        return Excerpts.toTree(new Excerpt(text.lines().toList(), List.of(), null));
    }
}
