package io.aligateway.camel.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Internal: a serial port and its settings. Whatever keeps it from opening is told with its remedy. */
public record SerialLine(
        String device,
        int baud,
        int dataBits,
        AliSerialEndpoint.Parity parity,
        int stopBits,
        AliSerialEndpoint.FlowControl flowControl) {

    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** A port that this machine has. */
    public record Port(String device, String description) {}

    /** Eight data bits, no parity, one stop bit and no flow control. */
    public static SerialLine plain(String device, int baud) {
        return new SerialLine(device, baud, 8, AliSerialEndpoint.Parity.NONE, 1, AliSerialEndpoint.FlowControl.NONE);
    }

    /** The ports that the system knows of. None is opened. */
    public static List<Port> ports() throws IOException {
        try {
            return Stream.of(SerialPort.getCommPorts())
                    .map(port -> new Port(
                            WINDOWS ? port.getSystemPortName() : port.getSystemPortPath(), port.getPortDescription()))
                    .toList();
        } catch (LinkageError e) {
            throw noLibrary(e);
        }
    }

    /** Without {@code mayWrite}, not even XON and XOFF are sent. */
    public TunableWire open(boolean mayWrite) throws IOException {
        // Given a path that is missing, the library would try the port of the same name under /dev.
        if (!WINDOWS && !Files.exists(Path.of(device))) {
            throw missing();
        }
        try {
            SerialPort port = SerialPort.getCommPort(device);
            port.setComPortParameters(
                    baud, dataBits, stopBits == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS, parityCode());
            port.setFlowControl(flowControlCode(mayWrite));
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, SerialWire.READ_MILLIS, 0);
            if (!port.openPort(0)) {
                throw new IOException("cannot open " + device + ": " + remedy(port.getLastErrorCode(), WINDOWS));
            }
            return new SerialWire(port, this, !WINDOWS);
        } catch (SerialPortInvalidPortException e) {
            throw missing();
        } catch (LinkageError e) {
            throw noLibrary(e);
        }
    }

    /** The codes are the system's own: errno, or Windows' last error. The library gives 2 for a port that this process has open. */
    static String remedy(int code, boolean windows) {
        boolean busy = windows ? code == 5 : (code == 2 || code == 11 || code == 16 || code == 35);
        if (busy) {
            return "another program or route has the port; stop that one";
        }
        return switch (code) {
            case 1, 13 ->
                "permission denied; add this user to the group that owns the port, as with 'usermod -aG dialout USER', and log in again";
            case 22, 87 -> "the port does not take these settings; check baud, dataBits, parity and stopBits";
            case 21, 25 -> "it is no serial port; 'ali ports' lists those";
            default -> "system error " + code + "; check that the adapter is plugged in";
        };
    }

    private int parityCode() {
        return switch (parity) {
            case NONE -> SerialPort.NO_PARITY;
            case ODD -> SerialPort.ODD_PARITY;
            case EVEN -> SerialPort.EVEN_PARITY;
            case MARK -> SerialPort.MARK_PARITY;
            case SPACE -> SerialPort.SPACE_PARITY;
        };
    }

    private int flowControlCode(boolean mayWrite) {
        return switch (flowControl) {
            case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
            case HARDWARE -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
            case SOFTWARE ->
                SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED
                        | (mayWrite ? SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED : 0);
        };
    }

    private IOException missing() {
        return new IOException("there is no port " + device + "; plug its adapter in, or see 'ali ports'");
    }

    private static IOException noLibrary(LinkageError cause) {
        return new IOException(
                "the serial port library's native part cannot be loaded; it is unpacked into the temporary folder, so set -Djava.io.tmpdir to one that is writable and not mounted noexec, or -DjSerialComm.library.path to a copy of it, and restart",
                cause);
    }
}
