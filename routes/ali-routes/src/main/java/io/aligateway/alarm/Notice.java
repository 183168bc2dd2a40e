package io.aligateway.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.part.PartId;
import io.aligateway.sql.Timestamps;
import io.aligateway.state.State;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.net.InetAddress;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One message to the people on call. It is made of the parts' states, which hold no caller's data.
 *
 * @param console the address of the console; null if it is not known
 */
record Notice(
        Kind kind,
        String gateway,
        Instant time,
        List<Item> items,
        @Nullable String console) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss z", Locale.US);
    private static final int PARTS_IN_SUBJECT = 3;

    /** What it tells of. */
    enum Kind {
        ALARM("ALARM"),
        CLEAR("All clear"),
        TEST("Test");

        private final String word;

        Kind(String word) {
            this.word = word;
        }

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What is said of one part. {@code since} is when its trouble began. */
    record Item(PartId part, State state, Instant since, String message) {}

    /** This machine's name, which takes a look-up. */
    private static final class Host {
        static final String NAME = find();

        private static String find() {
            try {
                return InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException e) {
                // The message starts with the name that could not be looked up.
                return Failures.describe(e).replaceFirst("(?s)[^\\w.-].*", "");
            }
        }
    }

    static String host() {
        return Host.NAME;
    }

    /** In this machine's zone, which is named. */
    static String clock(Instant time) {
        return CLOCK.format(time.atZone(ZoneId.systemDefault()));
    }

    String subject() {
        String parts = items.stream()
                .limit(PARTS_IN_SUBJECT)
                .map(item -> item.part() + " is " + item.state().key())
                .collect(Collectors.joining(", "));
        return kind.word + " from ALI Gateway " + gateway + (kind == Kind.TEST ? "" : ": " + parts)
                + (items.size() > PARTS_IN_SUBJECT ? ", and " + (items.size() - PARTS_IN_SUBJECT) + " more" : "");
    }

    String text() {
        return items.stream()
                .map(item -> item.message() + (console == null ? "" : "\n" + pageOf(item.part())))
                .collect(Collectors.joining("\n\n"));
    }

    private String pageOf(PartId part) {
        return requireNonNull(console).replaceFirst("/*$", "/#/parts/")
                + part.role().key() + "/"
                + URLEncoder.encode(part.name(), UTF_8).replace("+", "%20");
    }

    /** The key {@code text} is the one that chat services show. */
    Map<String, Object> toTree() {
        return Trees.of(
                "kind",
                kind.key(),
                "gateway",
                gateway,
                "time",
                Timestamps.text(time),
                "text",
                subject() + "\n" + text(),
                "parts",
                items.stream()
                        .map(item -> Trees.of(
                                "role",
                                item.part().role().key(),
                                "name",
                                item.part().name(),
                                "state",
                                item.state().key(),
                                "since",
                                Timestamps.text(item.since()),
                                "message",
                                item.message()))
                        .toList());
    }
}
