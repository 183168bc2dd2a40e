package io.aligateway.part;

import java.util.HexFormat;
import java.util.List;

/** Bytes as a line monitor shows them. */
public final class ByteNames {
    private static final List<String> CONTROLS = List.of(
            "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US"
                    .split(" "));
    private static final int DELETE = 0x7F;

    private ByteNames() {}

    /** A control byte's name, a printable character itself, or a full stop for a byte outside ASCII. */
    public static String of(byte value) {
        if (value < 0) {
            return ".";
        }
        return value < CONTROLS.size() ? CONTROLS.get(value) : value == DELETE ? "DEL" : String.valueOf((char) value);
    }

    /** As {@code <STX>H<ETX>}. A byte outside ASCII is {@code <xFE>}. */
    static String spelled(byte[] bytes) {
        StringBuilder text = new StringBuilder();
        for (byte value : bytes) {
            String name = value < 0 ? "x" + HexFormat.of().withUpperCase().toHexDigits(value) : of(value);
            text.append(name.length() == 1 ? name : "<" + name + ">");
        }
        return text.toString();
    }
}
