package io.aligateway.camel.serial;

import io.aligateway.camel.AliConstants;
import io.aligateway.camel.link.Dialer;
import io.aligateway.camel.link.LinkEndpoint;
import io.aligateway.camel.link.Transport;
import io.aligateway.wire.Wire;
import java.io.IOException;
import org.apache.camel.Category;
import org.apache.camel.api.management.ManagedResource;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;

/** Exchange ALI frames over a serial port. */
@ManagedResource(description = "An ALI link over a serial port")
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = "ali-serial",
        title = "ALI over a serial port",
        syntax = "ali-serial:device",
        category = Category.NETWORKING,
        headersClass = AliConstants.class)
public class AliSerialEndpoint extends LinkEndpoint {

    /** The parity bit of each character. */
    public enum Parity {
        NONE,
        ODD,
        EVEN,
        MARK,
        SPACE
    }

    /** How the receiver tells the sender to wait: with RTS and CTS, or with XON and XOFF. */
    public enum FlowControl {
        NONE,
        HARDWARE,
        SOFTWARE
    }

    @UriPath(
            description =
                    "The port, as /dev/ttyUSB0 or COM3. One that is missing or unplugged is opened again for ever.")
    @Metadata(required = true)
    private String device = "";

    @UriParam(defaultValue = "9600", description = "The speed, in bits per second.")
    private int baud = 9600;

    @UriParam(defaultValue = "8", enums = "7,8", description = "The data bits of each character.")
    private int dataBits = 8;

    @UriParam(
            defaultValue = "none",
            enums = "none,odd,even,mark,space",
            description = "The parity bit of each character.")
    private Parity parity = Parity.NONE;

    @UriParam(defaultValue = "1", enums = "1,2", description = "The stop bits of each character.")
    private int stopBits = 1;

    @UriParam(
            defaultValue = "none",
            enums = "none,hardware,software",
            description = "Hardware is RTS and CTS; software is XON and XOFF.")
    private FlowControl flowControl = FlowControl.NONE;

    AliSerialEndpoint(String uri, AliSerialComponent component) {
        super(uri, component);
    }

    @Override
    protected Transport newTransport(boolean mayWrite) {
        SerialLine line = new SerialLine(device, baud, dataBits, parity, stopBits, flowControl);
        return new Dialer() {
            @Override
            protected Wire open() throws IOException {
                return line.open(mayWrite);
            }

            @Override
            public void stop() {}
        };
    }

    @Override
    public String address() {
        return device;
    }

    @Override
    public void validate() {
        super.validate();
        if (device.isBlank() || baud < 1 || dataBits < 7 || dataBits > 8 || stopBits < 1 || stopBits > 2) {
            throw new IllegalArgumentException(
                    "write the port as ali-serial:/dev/ttyUSB0?baud=9600, with 7 or 8 dataBits and 1 or 2 stopBits");
        }
        if (flowControl == FlowControl.SOFTWARE && isCheckByte()) {
            throw new IllegalArgumentException(
                    "software flow control would swallow every check byte that equals XON or XOFF; use hardware or none");
        }
    }

    public String getDevice() {
        return device;
    }

    public void setDevice(String device) {
        this.device = device;
    }

    public int getBaud() {
        return baud;
    }

    public void setBaud(int baud) {
        this.baud = baud;
    }

    public int getDataBits() {
        return dataBits;
    }

    public void setDataBits(int dataBits) {
        this.dataBits = dataBits;
    }

    public Parity getParity() {
        return parity;
    }

    public void setParity(Parity parity) {
        this.parity = parity;
    }

    public int getStopBits() {
        return stopBits;
    }

    public void setStopBits(int stopBits) {
        this.stopBits = stopBits;
    }

    public FlowControl getFlowControl() {
        return flowControl;
    }

    public void setFlowControl(FlowControl flowControl) {
        this.flowControl = flowControl;
    }
}
