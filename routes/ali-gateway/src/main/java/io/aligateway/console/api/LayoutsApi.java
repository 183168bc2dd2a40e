package io.aligateway.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.draft.LayoutDraft;
import io.aligateway.feed.Feed;
import io.aligateway.gateway.Gateway;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.StoredFrame;
import io.aligateway.json.AliJson;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import io.aligateway.workbench.FeedSample;
import io.aligateway.workbench.LayoutTrial;
import io.aligateway.yaml.YamlNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The workbench: drafts and tries layouts. It changes nothing, and no feed uses what it makes. */
@RestController
class LayoutsApi {

    /** In Base64 and with the largest layout, a request stays within the megabyte that proxies allow by default. */
    private static final int MAX_SAMPLE_BYTES = 512 * 1024;

    private static final String SOURCE = "layout";
    private static final Pattern FAULT = Pattern.compile("(?s)" + SOURCE + "(?:, line (\\d+))?: (.*)");

    /**
     * The screens are those of the {@code sample}, in Base64; or else the frame of an {@code error} and others like it; or else
     * the recent ones of a {@code feed}.
     *
     * @param screen the one to show, counted from 1
     */
    record Bench(
            @Nullable String sample,
            @Nullable Long error,
            @Nullable String feed,
            @Nullable String name,
            @Nullable String yaml,
            @Nullable Integer screen) {}

    private final Gateway gateway;
    private final Auditor auditor;

    LayoutsApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.auditor = auditor;
    }

    @GetMapping("/api/layouts")
    Map<String, Object> list() {
        return Trees.of(
                "items",
                Stream.concat(
                                gateway.plan().feeds().stream().flatMap(feed -> feed.layouts().stream()),
                                Layouts.names().stream().map(Layouts::named))
                        .map(layout -> Trees.of("name", layout.name(), "yaml", layout.yaml()))
                        .distinct()
                        .toList());
    }

    @PostMapping("/api/layouts/draft")
    Map<String, Object> draft(@RequestBody Bench bench) {
        byte[] sample = sampleOf(bench);
        auditor.note("draft-layout", subjectOf(bench));
        try {
            LayoutDraft draft =
                    LayoutDraft.of(new ByteArrayInputStream(sample), requireNonNullElse(bench.name(), "draft"));
            return Trees.of(
                    "yaml",
                    draft.yaml(),
                    "screens",
                    draft.screens(),
                    "fitting",
                    draft.fitting(),
                    "notes",
                    draft.notes());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    @PostMapping("/api/layouts/try")
    Map<String, Object> attempt(@RequestBody Bench bench) {
        String yaml = requireNonNullElse(bench.yaml(), "");
        if (yaml.getBytes(UTF_8).length > YamlNode.MAX_BYTES) {
            throw new IllegalArgumentException(
                    "the layout is larger than the limit of " + YamlNode.MAX_BYTES / 1024 + " KiB");
        }
        byte[] sample = sampleOf(bench);
        Layout layout;
        try {
            layout = Layouts.parse(SOURCE, yaml);
        } catch (IllegalArgumentException e) {
            return Trees.of("fault", fault(Failures.describe(e)));
        }
        auditor.noteWatching("try-layout", subjectOf(bench));
        try {
            LayoutTrial trial = LayoutTrial.of(layout, sample, requireNonNullElse(bench.screen(), 1));
            Feed feed = feedOf(bench);
            boolean sampleIsRecent = bench.sample() == null && bench.error() == null;
            LayoutTrial recent = (feed == null || sampleIsRecent)
                    ? trial
                    : LayoutTrial.of(layout, FeedSample.recent(gateway.journal(), feed), 1);
            return Trees.of(
                    "name", layout.name(),
                    "sample", trial.counts(),
                    "screen", trial.shown() == null ? null : toTree(requireNonNull(trial.shown())),
                    "feed", feed == null ? null : feed.name(),
                    "recent", feed == null ? null : recent.counts());
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Map<String, Object> fault(String message) {
        Matcher parts = FAULT.matcher(message);
        return parts.matches()
                ? Trees.of(
                        "line",
                        parts.group(1) == null ? null : Integer.valueOf(parts.group(1)),
                        "message",
                        parts.group(2))
                : Trees.of("message", message);
    }

    private static Map<String, Object> toTree(LayoutTrial.Screen screen) {
        Map<String, Object> tree = Excerpts.toTree(screen.excerpt());
        tree.putAll(Trees.of(
                "number", screen.number(),
                "spans",
                        screen.excerpt().spans().stream()
                                .map(span -> Trees.of(
                                        "field",
                                        span.field(),
                                        "line",
                                        span.line(),
                                        "first",
                                        span.first(),
                                        "last",
                                        span.last(),
                                        "value",
                                        LayoutTrial.valueOf(screen.message(), span.field())))
                                .toList(),
                "message", Trees.read(AliJson.write(screen.message()))));
        return tree;
    }

    private byte[] sampleOf(Bench bench) {
        if (bench.sample() != null) {
            byte[] sample = decoded(bench.sample());
            if (sample.length > MAX_SAMPLE_BYTES) {
                throw new IllegalArgumentException(
                        "the sample is larger than the limit of " + MAX_SAMPLE_BYTES / 1024 + " KiB");
            }
            return sample;
        }
        Feed feed = feedOf(bench);
        if (feed == null) {
            throw new IllegalArgumentException("give a 'sample', an 'error' or a 'feed'");
        }
        return bench.error() == null
                ? FeedSample.recent(gateway.journal(), feed)
                : FeedSample.rejected(gateway.journal(), feed, frameOf(bench.error()));
    }

    private static byte[] decoded(String base64) {
        try {
            return Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("'sample' must be in Base64", e);
        }
    }

    private @Nullable Feed feedOf(Bench bench) {
        String name = bench.error() != null ? frameOf(bench.error()).feed() : bench.feed();
        return name == null
                ? null
                : gateway.plan()
                        .feed(name)
                        .orElseThrow(() -> new NoSuchElementException("the gateway has no feed '" + name + "'"));
    }

    private StoredFrame frameOf(long error) {
        return gateway.journal()
                .errors()
                .find(error)
                .filter(entry -> entry.sourceType().equals(ErrorEntry.FEED))
                .flatMap(entry -> gateway.journal().frame(requireNonNull(entry.journalSeq())))
                .orElseThrow(() -> new NoSuchElementException("there is no error " + error + " with a feed's frame"));
    }

    private static String subjectOf(Bench bench) {
        if (bench.sample() != null) {
            return "a sample";
        }
        return bench.error() != null ? "error " + bench.error() : "feed " + bench.feed();
    }

    private static IllegalArgumentException unreadable(IOException failure) {
        return new IllegalArgumentException("the sample cannot be read: " + Failures.describe(failure), failure);
    }
}
