package io.aligateway.cli;

import io.aligateway.bid.Bid;
import io.aligateway.bid.BidClient;
import io.aligateway.drawing.Drawing;
import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bid", description = "Asks an ALI host for a number's screen, as a 911 centre does.")
final class BidCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Parameters(paramLabel = "NUMBER", description = "Ten digits, with any punctuation.")
    private String number = "";

    @Option(
            names = "--connect",
            paramLabel = "HOST:PORT",
            split = ",",
            defaultValue = "127.0.0.1:9111",
            description = "One or two ALI hosts; the first answer is taken. Default: ${DEFAULT-VALUE}.")
    private List<String> hosts = new ArrayList<>();

    @Option(names = "--position", paramLabel = "NN", description = "Default: ${DEFAULT-VALUE}.")
    private String position = "01";

    @Option(names = "--trunk", paramLabel = "NN", description = "Default: ${DEFAULT-VALUE}.")
    private String trunk = "01";

    @Option(names = "--check-byte", description = "The reply has a check byte.")
    private boolean checkByte;

    @Option(names = "--timeout", paramLabel = "MILLIS", description = "Default: ${DEFAULT-VALUE}.")
    private long timeout = 5000;

    @Option(names = "--json", description = "Print the reply decoded, in place of the screen.")
    private boolean json;

    @Option(
            names = "--layout",
            paramLabel = "NAME|FILE",
            description = "The reply's layout. Default: the one built-in layout that fits.")
    private @Nullable String layout;

    BidCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        SpillDecoder decoder =
                layout == null ? SpillDecoder.anyBuiltIn() : SpillDecoder.of(Layouts.resolve(layout, Path.of("")));
        Frame reply = new BidClient(hosts, checkByte, Duration.ofMillis(timeout))
                .ask(new Bid(PhoneNumbers.require(number), position, trunk));
        AliMessage message = decoder.decode(reply);
        terminal.say(
                json
                        ? List.of(AliJson.write(message))
                        : decoder.explain(reply).lines().stream()
                                .map(line -> Drawing.visible(line).stripTrailing())
                                .toList());
        return message instanceof AliRecord ? Ali.CLEAN : Ali.REJECTED;
    }
}
