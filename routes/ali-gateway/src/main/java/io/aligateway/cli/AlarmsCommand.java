package io.aligateway.cli;

import io.aligateway.alarm.AlarmSettings;
import io.aligateway.config.Configuration;
import io.aligateway.control.ControlClient;
import io.aligateway.journal.Audit;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "alarms", description = "Tries the alarms.")
final class AlarmsCommand {
    private final Terminal terminal;

    @Mixin
    private ConfigOption config = new ConfigOption();

    AlarmsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "test",
            description =
                    "Sends a test to each recipient that the configuration file has now. The exit status is 1 if one does not take it.")
    int test() throws IOException {
        Map<String, Object> answer;
        String note;
        try {
            answer = config.gateway(terminal).post("/api/alarms/test");
            note = Boolean.TRUE.equals(answer.get("applied"))
                    ? ""
                    : "The running gateway has other settings; 'ali reload' applies these.";
        } catch (ControlClient.NotRunningException e) {
            answer = Trees.of("items", fromHere());
            note = "The gateway is not running, so this command has sent the test itself.";
        }
        List<Map<?, ?>> results = ControlClient.items(answer, "items");
        for (Map<?, ?> result : results) {
            terminal.say(result.get("to") + (isSent(result) ? ": sent; " : ": NOT SENT; ") + result.get("message"));
        }
        terminal.say(note.isEmpty() ? List.of() : List.of(note));
        return results.stream().allMatch(AlarmsCommand::isSent) ? Ali.CLEAN : Ali.REJECTED;
    }

    private List<Map<String, Object>> fromHere() {
        Logging.start();
        AlarmSettings alarms = Configuration.readUnchecked(config.file(), terminal.environment())
                .plan()
                .alarms();
        if (alarms == null) {
            throw new IllegalArgumentException(AlarmSettings.NONE);
        }
        return alarms.test(Audit.commandLineUser(System.getProperty("user.name")));
    }

    private static boolean isSent(Map<?, ?> result) {
        return Boolean.TRUE.equals(result.get("sent"));
    }
}
