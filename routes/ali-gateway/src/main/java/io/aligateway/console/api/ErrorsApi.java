package io.aligateway.console.api;

import static java.util.Objects.requireNonNull;

import io.aligateway.gateway.Gateway;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.replay.Evidence;
import io.aligateway.replay.Replay;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The error channel. */
@RestController
class ErrorsApi {

    private static final int MAX_NUMBERS = 1000;
    private static final int MAX_OBSTACLES = 20;

    /** Entries by their numbers, or else all open ones of a source with a code. */
    record Choice(
            @Nullable List<Long> numbers,
            @Nullable String source,
            @Nullable String code) {}

    private final Gateway gateway;
    private final ErrorChannel errors;
    private final Api.ConfigurationFile configuration;
    private final Auditor auditor;

    ErrorsApi(Gateway gateway, Api.ConfigurationFile configuration, Auditor auditor) {
        this.gateway = gateway;
        this.errors = gateway.journal().errors();
        this.configuration = configuration;
        this.auditor = auditor;
    }

    @GetMapping("/api/errors/causes")
    Map<String, Object> causes(@RequestParam Map<String, String> query) {
        Paging paging = Paging.of(query);
        long before = paging.after(Long.MAX_VALUE);
        return paging.page(
                gateway.journal().views().causes().stream()
                        .filter(cause -> ((Number) requireNonNull(cause.get("newest"))).longValue() < before)
                        .toList(),
                "newest");
    }

    @GetMapping("/api/errors")
    Map<String, Object> list(@RequestParam Map<String, String> query) {
        Paging paging = Paging.of(query);
        ErrorChannel.Filter filter = new ErrorChannel.Filter(
                query.get("source"), query.get("code"), Boolean.parseBoolean(query.get("resolved")));
        List<Map<String, Object>> entries =
                errors.before(paging.after(Long.MAX_VALUE), filter, paging.wanted()).stream()
                        .map(ErrorEntry::toTree)
                        .toList();
        entries.forEach(entry -> entry.remove("raw"));
        return paging.page(entries, "number");
    }

    @GetMapping("/api/errors/{number}")
    Map<String, Object> show(@PathVariable("number") long number) throws IOException {
        ErrorEntry entry = find(number);
        auditor.note("view-error", "" + number);
        Map<String, Object> tree = entry.toTree();
        tree.putAll(Trees.of(
                "excerpt", entry.raw().length == 0 ? null : Excerpts.toTree(Evidence.of(entry, gateway.plan()))));
        return tree;
    }

    /** One at a time, so that two clicks cannot put a carrier's record into its inbox twice. */
    @PostMapping("/api/errors/replay")
    synchronized Map<String, Object> replay(@RequestBody Choice choice) throws IOException {
        Replay replay = new Replay(configuration.read(), gateway.journal());
        List<Map<String, Object>> obstacles = new ArrayList<>();
        long chosen = 0;
        long done = 0;
        for (List<ErrorEntry> page : pages(choice, "replay")) {
            for (Replay.Result result : replay.of(page)) {
                chosen++;
                if (result.obstacle() == null) {
                    done++;
                } else if (obstacles.size() < MAX_OBSTACLES) {
                    obstacles.add(Trees.of("number", result.entry().number(), "message", result.obstacle()));
                }
            }
        }
        return Trees.of("chosen", chosen, "done", done, "obstacles", obstacles);
    }

    @PostMapping("/api/errors/dismiss")
    Map<String, Object> dismiss(@RequestBody Choice choice) {
        long chosen = 0;
        long done = 0;
        for (List<ErrorEntry> page : pages(choice, "dismiss")) {
            chosen += page.size();
            done += errors.resolve(page, "dismissed");
        }
        return Trees.of("chosen", chosen, "done", done, "obstacles", List.of());
    }

    private Iterable<List<ErrorEntry>> pages(Choice choice, String action) {
        List<Long> numbers = choice.numbers();
        if (numbers == null
                ? choice.source() == null || choice.code() == null
                : numbers.size() > MAX_NUMBERS || numbers.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException(
                    "give up to " + MAX_NUMBERS + " 'numbers', or else a 'source' and a 'code'");
        }
        auditor.note(
                action,
                numbers != null ? "errors " + numbers : "errors of " + choice.source() + " with " + choice.code());
        return numbers != null
                ? List.of(numbers.stream().distinct().sorted().map(this::find).toList())
                : errors.pages(new ErrorChannel.Filter(choice.source(), choice.code(), false));
    }

    private ErrorEntry find(long number) {
        return errors.find(number).orElseThrow(() -> new NoSuchElementException("there is no error " + number));
    }
}
