package io.aligateway.cli;

import java.io.File;
import org.apache.camel.util.FileUtil;

/** The gateway that {@code ali prepare} starts. If that command is killed, it does not run on. */
final class TrialGateway {

    private TrialGateway() {}

    /** Takes the command's process id, and the trial's folder, which has the configuration. */
    public static void main(String[] arguments) {
        File folder = new File(arguments[1]);
        Thread watch = new Thread(
                () -> {
                    ProcessHandle.of(Long.parseLong(arguments[0]))
                            .ifPresent(command -> command.onExit().join());
                    FileUtil.removeDir(folder);
                    Runtime.getRuntime().halt(Ali.UNUSABLE);
                },
                "watch-prepare");
        watch.setDaemon(true);
        watch.start();
        Ali.main(new String[] {"run", "--config", new File(folder, "gateway.yaml").toString()});
    }
}
