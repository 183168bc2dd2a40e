package io.aligateway.cli;

import io.aligateway.camel.serial.SerialLine;
import io.aligateway.camel.serial.TunableWire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description =
                "Listens to a serial port at each common speed, and says which speed and parity give clean text. Writes nothing to the line.",
        exitCodeList = {"0:a setting was found", "1:none was found", "2:wrong usage, or the port cannot be used"})
final class PortsProbe implements Callable<Integer> {

    private final Terminal terminal;

    @Parameters(paramLabel = "DEVICE", description = "The port, as /dev/ttyUSB0 or COM3.")
    private String device = "";

    @Option(
            names = "--baud",
            paramLabel = "N",
            split = ",",
            defaultValue = "9600,1200,2400,4800,19200,38400,57600,115200,300",
            description = "The speeds to try, the likeliest first. Default: ${DEFAULT-VALUE}.")
    private List<Integer> rates = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Give up after this long. Default: ${DEFAULT-VALUE}.")
    private int timeout = 600;

    PortsProbe(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (timeout < 1 || rates.isEmpty() || rates.stream().anyMatch(rate -> rate < 1)) {
            throw new IllegalArgumentException("--timeout and --baud take numbers above 0");
        }
        try (StopSignal stop = new StopSignal()) {
            ProbeReport report = new ProbeReport(device, search(stop));
            terminal.say(report.lines());
            return report.isFound() ? Ali.CLEAN : Ali.REJECTED;
        }
    }

    private List<BaudTrial> search(StopSignal stop) throws IOException {
        try (TunableWire wire = SerialLine.plain(device, rates.get(0)).open(false);
                StatusLine line = new StatusLine(terminal)) {
            line.tell("Listening to " + device + " for up to " + timeout + " s. Place test calls until this ends;"
                    + " Ctrl-C stops it.");
            long start = System.nanoTime();
            LongSupplier left = () -> timeout - TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
            return new BaudSearch(wire, rates, System::nanoTime)
                    .run(
                            () -> stop.isRequested() || left.getAsLong() <= 0,
                            trial -> line.show(progress(trial, left.getAsLong())));
        }
    }

    private static String progress(BaudTrial trial, long secondsLeft) {
        return String.format(
                Locale.ROOT,
                "%d baud: %,d bytes, %d s left. %s",
                trial.baud(),
                trial.sample().size(),
                secondsLeft,
                trial.sample().hasCleanText() ? "Text; one more call shows the rest." : "Place a test call.");
    }
}
