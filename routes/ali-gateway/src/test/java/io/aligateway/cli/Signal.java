package io.aligateway.cli;

import java.io.ByteArrayOutputStream;
import java.util.BitSet;

/** The levels on a serial line while a text is sent without gaps, and what a UART makes of them. */
final class Signal {

    private final int baud;
    private final BitSet low = new BitSet();
    private int length;

    /** @param format as 8N1 or 7E2 */
    Signal(String text, int baud, String format) {
        this.baud = baud;
        int dataBits = format.charAt(0) - '0';
        for (char character : text.toCharArray()) {
            add(false);
            for (int bit = 0; bit < dataBits; bit++) {
                add((character >> bit & 1) == 1);
            }
            boolean odd = Integer.bitCount(character) % 2 == 1;
            char parity = format.charAt(1);
            if (parity != 'N') {
                add(parity == 'M' || (parity == 'E' && odd) || (parity == 'O' && !odd));
            }
            length += format.charAt(2) - '0';
        }
    }

    private void add(boolean high) {
        low.set(length++, !high);
    }

    /** As a UART at 8N1 that samples the middle of each bit, and passes on a byte with a framing error as it is. */
    byte[] heardAt(int speed) {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        double step = (double) baud / speed;
        for (int edge = nextEdge(-1); edge >= 0; ) {
            double at = edge + step / 2;
            if (low.get((int) at)) {
                int value = 0;
                for (int bit = 0; bit < 8; bit++) {
                    at += step;
                    value |= low.get((int) at) ? 0 : 1 << bit;
                }
                heard.write(value);
                at += step;
            }
            edge = nextEdge((int) at);
        }
        return heard.toByteArray();
    }

    private int nextEdge(int after) {
        return low.nextSetBit(after < 0 ? 0 : low.nextClearBit(after));
    }
}
