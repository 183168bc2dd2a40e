package io.aligateway.cli;

import io.aligateway.control.ControlClient;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "correct",
        description =
                "Corrects a number's record in the running gateway. It must pass the checks of its carrier's files, and its history names you.")
final class CorrectCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Parameters(index = "0", paramLabel = "NUMBER", description = "Ten digits, with any punctuation.")
    private String number = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FIELD=VALUE",
            description = "As houseNumber=217 or 'location=APT 4'. An empty value clears its field.")
    private Map<String, String> values = new LinkedHashMap<>();

    CorrectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Map<String, Object> record =
                config.gateway(terminal).post("/api/records/" + PhoneNumbers.require(number) + "/correct", values);
        terminal.say(Trees.write(record));
        for (Map<?, ?> finding : ControlClient.items(record, "findings")) {
            terminal.complain(finding.get("severity") + ": " + finding.get("field") + ": " + finding.get("message"));
        }
        return Ali.CLEAN;
    }
}
