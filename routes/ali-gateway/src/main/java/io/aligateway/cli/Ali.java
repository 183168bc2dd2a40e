package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.control.ControlClient;
import io.aligateway.secret.Secrets;
import io.aligateway.text.Failures;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code ali} command. */
@Command(
        name = "ali",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Ali.Version.class,
        description = "Connects legacy 911 location data, ALI spills and NENA files, to everything else.",
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:clean, or warnings only",
            "1:something was rejected or is in error",
            "2:wrong usage, or unreadable input"
        })
public final class Ali {

    static final int CLEAN = 0;
    static final int REJECTED = 1;
    static final int UNUSABLE = 2;

    private Ali() {}

    public static void main(String[] arguments) {
        System.exit(run(Terminal.ofProcess(), arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        return new CommandLine(new Ali())
                .addSubcommand(new DemoCommand(terminal))
                .addSubcommand(new RunCommand(terminal))
                .addSubcommand(new StatusCommand(terminal))
                .addSubcommand(new ReloadCommand(terminal))
                .addSubcommand(new PauseCommand(terminal))
                .addSubcommand(new ResumeCommand(terminal))
                .addSubcommand(new ResendCommand(terminal))
                .addSubcommand(new SkipCommand(terminal))
                .addSubcommand(new AlarmsCommand(terminal))
                .addSubcommand(new CallsCommand(terminal))
                .addSubcommand(new ReportCommand(terminal))
                .addSubcommand(new DecodeCommand(terminal))
                .addSubcommand(new ConvertCommand(terminal))
                .addSubcommand(new ValidateCommand(terminal))
                .addSubcommand(LayoutsCommand.of(terminal))
                .addSubcommand(new ErrorsCommand(terminal))
                .addSubcommand(new LookupCommand(terminal))
                .addSubcommand(new CorrectCommand(terminal))
                .addSubcommand(new FilesCommand(terminal))
                .addSubcommand(new AuditCommand(terminal))
                .addSubcommand(new ExportCommand(terminal))
                .addSubcommand(new BidCommand(terminal))
                .addSubcommand(new BackupCommand(terminal))
                .addSubcommand(new HashCommand(terminal))
                .addSubcommand(PortsCommand.of(terminal))
                .addSubcommand(new CaptureCommand(terminal))
                .addSubcommand(SimulateCommand.of(terminal))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal))
                .execute(arguments);
    }

    private static int explain(Exception failure, Terminal terminal) {
        String reason = Failures.describe(failure);
        // The reader of our output, such as head, has seen enough.
        if (reason.equals("Broken pipe")) {
            return CLEAN;
        }
        terminal.complain(Secrets.masked(reason));
        return failure instanceof ControlClient.RefusedException ? REJECTED : UNUSABLE;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "ALI Gateway for Apache Camel "
                        + requireNonNullElse(Ali.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
