package io.aligateway.link;

import java.util.Arrays;
import java.util.Optional;

/** Why a run of bytes is not a whole, sound frame. */
public enum Damage {
    BAD_CHECK_BYTE("bad-check-byte", true),
    BAD_PARITY("bad-parity", true),
    TOO_LONG("frame-too-long", true),
    /** Not answered: the sender has moved on, and would take a NAK for the answer to its next frame. */
    CUT_OFF("frame-cut-off", false),
    NOISE("noise", false);

    private final String code;
    private final boolean answered;

    Damage(String code, boolean answered) {
        this.code = code;
        this.answered = answered;
    }

    public static Optional<Damage> withCode(String code) {
        return Arrays.stream(values())
                .filter(damage -> damage.code.equals(code))
                .findFirst();
    }

    /** The code of the rejection. */
    public String code() {
        return code;
    }

    /** Whether the sender is waiting for an answer to these bytes, and so should get a NAK. */
    public boolean isAnswered() {
        return answered;
    }
}
