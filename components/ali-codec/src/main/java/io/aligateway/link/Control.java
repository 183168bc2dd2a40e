package io.aligateway.link;

/** The ASCII control bytes of the link protocol. */
public final class Control {

    public static final byte STX = 0x02;
    public static final byte ETX = 0x03;
    public static final byte ACK = 0x06;
    public static final byte NAK = 0x15;

    private Control() {}
}
