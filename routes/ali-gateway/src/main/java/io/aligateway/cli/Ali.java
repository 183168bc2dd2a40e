package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.control.ControlClient;
import io.aligateway.secret.Secrets;
import io.aligateway.text.Failures;
import java.io.PrintWriter;
import java.util.List;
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
        Terminal terminal = Terminal.ofProcess();
        // This is what Java makes of an accent or a long dash in the C locale.
        if (String.join(" ", arguments).indexOf('\uFFFD') >= 0) {
            terminal.complain("warning: an argument has characters that this locale cannot read; set LC_ALL=C.UTF-8");
        }
        System.exit(run(terminal, arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine line = new CommandLine(new Ali());
        // Describing all commands to picocli would hold up a gateway's start.
        boolean starting = arguments.length > 0 && arguments[0].equals("run");
        (starting ? List.of(new RunCommand(terminal)) : commands(terminal)).forEach(line::addSubcommand);
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(terminal.out(), true, UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, UTF_8))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, terminal))
                .execute(arguments);
    }

    private static List<Object> commands(Terminal terminal) {
        return List.of(
                new DemoCommand(terminal),
                new RunCommand(terminal),
                new StatusCommand(terminal),
                new ReloadCommand(terminal),
                new PauseCommand(terminal),
                new ResumeCommand(terminal),
                new ResendCommand(terminal),
                new SkipCommand(terminal),
                new AlarmsCommand(terminal),
                new CallsCommand(terminal),
                new ReportCommand(terminal),
                new DecodeCommand(terminal),
                new ConvertCommand(terminal),
                new ValidateCommand(terminal),
                LayoutsCommand.of(terminal),
                new ErrorsCommand(terminal),
                new LookupCommand(terminal),
                new CorrectCommand(terminal),
                new FilesCommand(terminal),
                new AuditCommand(terminal),
                new ExportCommand(terminal),
                new BidCommand(terminal),
                new BackupCommand(terminal),
                new PrepareCommand(terminal),
                new HashCommand(terminal),
                PortsCommand.of(terminal),
                new CaptureCommand(terminal),
                SimulateCommand.of(terminal));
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
