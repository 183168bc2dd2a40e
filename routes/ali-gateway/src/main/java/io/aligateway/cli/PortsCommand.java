package io.aligateway.cli;

import io.aligateway.camel.serial.SerialLine;
import io.aligateway.drawing.Table;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "ports",
        description = "Lists this machine's serial ports, without opening any, or finds the settings of one.")
final class PortsCommand implements Callable<Integer> {

    private final Terminal terminal;

    private PortsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    static CommandLine of(Terminal terminal) {
        return new CommandLine(new PortsCommand(terminal)).addSubcommand(new PortsProbe(terminal));
    }

    @Override
    public Integer call() throws IOException {
        List<SerialLine.Port> ports = SerialLine.ports();
        Table table = new Table("Port", "Access", "Description");
        for (SerialLine.Port port : ports) {
            File device = new File(port.device());
            table.add(
                    port.device(),
                    !device.exists() || (device.canRead() && device.canWrite()) ? "yes" : "no: join the port's group",
                    port.description());
        }
        terminal.say(
                ports.isEmpty()
                        ? List.of(
                                "No serial port was found. A pseudo-terminal is never listed, but can be used by its path.")
                        : table.lines());
        return Ali.CLEAN;
    }
}
