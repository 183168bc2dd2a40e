package io.aligateway.cli;

/** The formats that can be told apart at 8 data bits, where a seven-bit character's parity is its byte's top bit. */
enum CharacterFormat {
    NO_PARITY("8N1", "8 data bits and no parity", ""),
    EVEN("7E1", "7 data bits and even parity", "&dataBits=7&parity=even"),
    ODD("7O1", "7 data bits and odd parity", "&dataBits=7&parity=odd"),
    MARK("7M1", "7 data bits and mark parity", "&dataBits=7&parity=mark");

    private final String code;
    private final String words;
    private final String uriOptions;

    CharacterFormat(String code, String words, String uriOptions) {
        this.code = code;
        this.words = words;
        this.uriOptions = uriOptions;
    }

    /** Whether the top bit is what this format gives it in ASCII text. */
    boolean fits(byte value) {
        return switch (this) {
            case NO_PARITY -> value >= 0;
            case EVEN -> Integer.bitCount(value & 0xFF) % 2 == 0;
            case ODD -> Integer.bitCount(value & 0xFF) % 2 == 1;
            case MARK -> value < 0;
        };
    }

    String code() {
        return code;
    }

    String words() {
        return words;
    }

    String uriOptions() {
        return uriOptions;
    }
}
