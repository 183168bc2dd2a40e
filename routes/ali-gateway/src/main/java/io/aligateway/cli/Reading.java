package io.aligateway.cli;

import io.aligateway.link.Control;
import java.util.regex.Pattern;

/**
 * How well some bytes read as text in one format.
 *
 * @param faults how many of the bytes are no text
 * @param textFrom where the first run of text starts that cannot be chance, or -1
 * @param laterFaults the faults after that run, not counting NULs, which some senders pad with
 */
record Reading(CharacterFormat format, int faults, int textFrom, int laterFaults) {

    private static final int SEVEN_BITS = 0x7F;
    private static final int LEAST_TEXT = 48;

    /** At a wrong speed, a row of spaces turns into a row of some other character, so length alone proves nothing. */
    private static final int LEAST_VARIETY = 12;

    private static final int LEAST_HEARTBEATS = 3;
    private static final Pattern HEARTBEAT = Pattern.compile("\\x02\\s*H\\s*\\x03");

    /** Tab, line feed, form feed, carriage return, escape, STX, ETX, ACK and NAK. */
    private static final String CONTROLS = "\t\n\f\r\033\002\003\006\025";

    static Reading of(byte[] bytes, CharacterFormat format) {
        StringBuilder run = new StringBuilder();
        int faults = 0;
        int textFrom = -1;
        int laterFaults = 0;
        boolean afterEtx = false;
        for (int i = 0; i < bytes.length; i++) {
            char character = (char) (bytes[i] & SEVEN_BITS);
            // A check byte can have any value.
            if (afterEtx || (format.fits(bytes[i]) && isText(character))) {
                run.append(character);
                afterEtx = !afterEtx && character == Control.ETX;
                continue;
            }
            textFrom = textFrom < 0 && convinces(run) ? i - run.length() : textFrom;
            faults++;
            laterFaults += textFrom >= 0 && character != 0 ? 1 : 0;
            run.setLength(0);
        }
        textFrom = textFrom < 0 && convinces(run) ? bytes.length - run.length() : textFrom;
        return new Reading(format, faults, textFrom, laterFaults);
    }

    boolean hasText() {
        return textFrom >= 0;
    }

    private static boolean isText(char character) {
        return (character >= ' ' && character <= '~') || CONTROLS.indexOf(character) >= 0;
    }

    private static boolean convinces(CharSequence run) {
        return (run.length() >= LEAST_TEXT && run.chars().distinct().count() >= LEAST_VARIETY)
                || HEARTBEAT.matcher(run).results().count() >= LEAST_HEARTBEATS;
    }
}
