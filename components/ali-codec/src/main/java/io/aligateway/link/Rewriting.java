package io.aligateway.link;

/** Tells whether an editor or a serial server that rewrites lines can explain a wrong check byte. */
final class Rewriting {

    private Rewriting() {}

    /**
     * The frame itself must show the rewriting: no bare CR is left in it, or no space at the end of a line.
     *
     * @param difference the check byte received, XOR the one computed
     */
    static boolean explains(byte[] frame, int etx, int difference) {
        boolean bareCr = false;
        boolean padded = false;
        int lines = 0;
        for (int i = 1; i < etx; i++) {
            if (frame[i] == '\r' || frame[i] == '\n') {
                lines++;
                bareCr |= frame[i] == '\r' && frame[i + 1] != '\n';
                padded |= frame[i - 1] == ' ';
            }
        }
        int rest = padded ? difference : difference & ~' ';
        boolean lineEnds = rest == '\r' || rest == '\n' || rest == ('\r' ^ '\n');
        return lines > 1 && (rest == 0 || (lineEnds && !bareCr));
    }
}
