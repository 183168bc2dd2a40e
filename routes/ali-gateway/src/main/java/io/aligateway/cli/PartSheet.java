package io.aligateway.cli;

import static java.util.Objects.requireNonNull;

import io.aligateway.control.ControlClient;
import io.aligateway.drawing.Table;
import io.aligateway.part.ByteNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A part's page, for a terminal. */
final class PartSheet {
    private static final List<String> FACTS = List.of(
            "address", "to", "inbox", "outbox", "layout", "format", "kinds", "when", "peers", "backlog", "routes");
    private static final int STATES = 10;
    private static final int BYTES_PER_LINE = 16;

    private PartSheet() {}

    static List<String> of(Map<String, Object> part) {
        Table facts = new Table("State", part.get("state") + " since " + LocalTimes.of(part.get("since")));
        Stream.ofNullable(part.getOrDefault("problem", part.get("cause"))).forEach(cause -> facts.add("", cause));
        FACTS.stream()
                .filter(part::containsKey)
                .forEach(key -> facts.add(ReportCommand.heading(key), text(requireNonNull(part.get(key)))));
        ((Map<?, ?>) part.getOrDefault("counters", Map.of()))
                .forEach((key, count) -> facts.add(ReportCommand.heading(key.toString()), count));
        if (part.get("blockedBy") instanceof Map<?, ?> blocker) {
            facts.add(
                    "Blocked by",
                    blocker.get("id") + " of " + LocalTimes.of(blocker.get("receivedAt")) + ", tried "
                            + blocker.get("attempts") + " times");
        }
        ControlClient.items(part, "resends")
                .forEach(resend -> facts.add(
                        "Resending", resend.get("done") + " of " + resend.get("count") + ", for " + resend.get("who")));
        List<String> lines = new ArrayList<>(facts.lines());
        lines.addAll(
                table(ControlClient.items(part, "states").stream().limit(STATES).toList(), "time", "state", "message"));
        lines.addAll(table(ControlClient.items(part, "errors"), "occurredAt", "number", "code", "message"));
        return lines;
    }

    private static String text(Object value) {
        return value instanceof List<?> list
                ? list.isEmpty() ? "none" : list.stream().map(String::valueOf).collect(Collectors.joining(", "))
                : value.toString();
    }

    private static List<String> table(List<Map<?, ?>> rows, String time, String... keys) {
        Table table = new Table(Stream.concat(
                        Stream.of("Time"),
                        Stream.of(keys).map(key -> key.equals("number") ? "Error" : ReportCommand.heading(key)))
                .toArray(String[]::new));
        rows.forEach(row -> table.add(Stream.concat(
                        Stream.of(LocalTimes.of(row.get(time))), Stream.of(keys).map(key -> "" + row.get(key)))
                .toArray()));
        return rows.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(""), table.lines().stream()).toList();
    }

    /** Each byte in hex, over its character or its name. */
    static List<String> bytes(List<Map<?, ?>> bursts) {
        List<String> lines = new ArrayList<>();
        for (Map<?, ?> burst : bursts) {
            byte[] bytes = HexFormat.of().parseHex(String.valueOf(burst.get("hex")));
            lines.add(LocalTimes.of(burst.get("time"))
                    + ("in".equals(burst.get("direction")) ? "  received from " : "  sent to ")
                    + burst.get("peer"));
            for (int from = 0; from < bytes.length; from += BYTES_PER_LINE) {
                StringBuilder hex = new StringBuilder(" ");
                StringBuilder names = new StringBuilder(" ");
                for (byte value : Arrays.copyOfRange(bytes, from, Math.min(from + BYTES_PER_LINE, bytes.length))) {
                    hex.append(String.format(Locale.ROOT, "  %02X", value));
                    names.append(String.format(Locale.ROOT, "%4s", ByteNames.of(value)));
                }
                lines.addAll(List.of(hex.toString(), names.toString().stripTrailing()));
            }
        }
        return lines.isEmpty() ? List.of("No byte has passed since the link was opened.") : lines;
    }
}
