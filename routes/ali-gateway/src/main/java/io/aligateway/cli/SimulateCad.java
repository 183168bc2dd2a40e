package io.aligateway.cli;

import static java.util.Objects.requireNonNull;

import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.simulation.Cad;
import io.aligateway.simulation.Peer;
import io.aligateway.text.Failures;
import io.aligateway.wire.Backoff;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "cad", description = "Plays a CAD: takes frames, answers them, and prints one JSON line for each.")
final class SimulateCad implements Callable<Integer> {

    private final Terminal terminal;

    @Mixin
    private LinkOptions link = new LinkOptions();

    @Option(names = "--layout", paramLabel = "NAME|FILE", description = "Default: the one built-in layout that fits.")
    private @Nullable String layout;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Stop after this many frames. Default: go on until Ctrl-C.")
    private long count = Long.MAX_VALUE;

    SimulateCad(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        SpillDecoder decoder =
                layout == null ? SpillDecoder.anyBuiltIn() : SpillDecoder.of(Layouts.resolve(layout, Path.of("")));
        int status = Ali.CLEAN;
        try (LinkOptions options = link;
                Cad cad = new Cad(telling(options.peer()))) {
            for (long taken = 0; taken < count; taken++) {
                AliMessage message = decoder.decode(requireNonNull(cad.next()));
                terminal.say(AliJson.write(message));
                status = message.hasErrors() ? Ali.REJECTED : status;
            }
        }
        return status;
    }

    /** The CAD tries for ever, so the user is told what it is waiting for. */
    private Peer telling(Peer peer) {
        Backoff failures = new Backoff();
        return new Peer(
                () -> {
                    try {
                        return peer.opener().open();
                    } catch (IOException e) {
                        if (failures.isNews(Failures.describe(e))) {
                            terminal.complain(Failures.describe(e) + "; trying again");
                        }
                        throw e;
                    }
                },
                peer.checkByte(),
                peer.ack(),
                peer.mischief());
    }
}
