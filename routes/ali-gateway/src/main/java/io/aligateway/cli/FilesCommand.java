package io.aligateway.cli;

import io.aligateway.carrier.Carrier;
import io.aligateway.control.ControlClient;
import io.aligateway.drawing.Drawing;
import io.aligateway.drawing.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "files",
        description =
                "Lists the carriers' files that the running gateway has, the newest last, or releases one that is held.")
final class FilesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--carrier", paramLabel = "NAME", description = "Only this carrier's.")
    private @Nullable String carrier;

    @Option(names = "--limit", paramLabel = "N", description = "Default: 50. At most 500.")
    private int limit = 50;

    FilesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<Map<?, ?>> files = new ArrayList<>(ControlClient.items(
                config.gateway(terminal)
                        .get("/api/files?limit=" + limit
                                + (carrier == null ? "" : "&carrier=" + ControlClient.encoded(carrier))),
                "items"));
        Collections.reverse(files);
        Table table = new Table("Id", "Received", "Carrier", "File", "Records", "Applied", "Result");
        for (Map<?, ?> file : files) {
            Function<String, String> text = key -> Objects.toString(file.get(key), "");
            table.add(
                    text.apply("id"),
                    LocalTimes.of(file.get("receivedAt")),
                    text.apply("carrier"),
                    text.apply("file"),
                    text.apply("received"),
                    text.apply("applied"),
                    text.apply("result").replace('-', ' ')
                            + (file.containsKey("code") ? " (" + file.get("code") + ")" : ""));
        }
        terminal.say(files.isEmpty() ? List.of("There are no such files.") : table.lines());
        return Ali.CLEAN;
    }

    @Command(name = "release", description = "Has a file applied that is held for a gap in its cycle counter.")
    int release(@Parameters(paramLabel = "ID", description = "As in the list.") String id) throws IOException {
        Map<String, Object> file =
                config.gateway(terminal).post("/api/files/" + ControlClient.encoded(id) + "/release");
        terminal.say(Drawing.visible("Released. 'ali files' will show what becomes of it, as " + Carrier.REPLAY_PREFIX
                + file.get("file") + "."));
        return Ali.CLEAN;
    }
}
