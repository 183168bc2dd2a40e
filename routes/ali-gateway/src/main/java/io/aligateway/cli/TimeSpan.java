package io.aligateway.cli;

import io.aligateway.tree.Trees;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command is told which times it is about. */
final class TimeSpan {
    @Option(
            names = "--since",
            paramLabel = "T",
            description = "From this time on: an ISO time, a date, or a span such as 90m, 1h or 7d for that long ago.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "T", description = "Up to, and not including, this time. Default: now.")
    private @Nullable String until;

    /** As the API takes them, with this machine's zone. */
    Map<String, Object> values() {
        return Trees.of(
                "since", since, "until", until, "zone", ZoneId.systemDefault().getId());
    }
}
