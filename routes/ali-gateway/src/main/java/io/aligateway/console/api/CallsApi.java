package io.aligateway.console.api;

import io.aligateway.calls.CallQuery;
import io.aligateway.calls.CallSearch;
import io.aligateway.database.CallViews;
import io.aligateway.gateway.Gateway;
import io.aligateway.journal.JournalViews;
import io.aligateway.journal.StoredFrame;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Kind;
import io.aligateway.request.Request;
import io.aligateway.sink.Sink;
import io.aligateway.text.Encoding;
import io.aligateway.text.Text;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Calls and their screens. */
@RestController
class CallsApi {

    private final Gateway gateway;
    private final Auditor auditor;

    CallsApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.auditor = auditor;
    }

    @GetMapping("/api/calls")
    Map<String, Object> search(@RequestParam Map<String, String> parameters) throws IOException {
        CallQuery query = CallQuery.of(new Request(parameters), gateway.plan().sinkNames());
        Paging paging = Paging.of(parameters);
        auditor.noteWatching("search-calls", query.inWords());
        return Notes.added(
                paging.page(
                        new CallSearch(gateway.database(), gateway.journal(), query)
                                .page(paging.after(), paging.wanted()),
                        "id"),
                query.notes(gateway.plan().feedNames(), gateway.journal()));
    }

    @GetMapping("/api/calls/{id}")
    Map<String, Object> show(@PathVariable("id") String id) {
        CallViews calls = gateway.database().callViews();
        JournalViews journal = gateway.journal().views();
        Map<String, Object> message = calls.find(id)
                .orElseThrow(() -> new NoSuchElementException("there is no such call; retention may have removed it"));
        Object number = message.getOrDefault("callbackNumber", message.get("number"));
        auditor.note("view-call", number == null ? id : id + " from " + number);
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
