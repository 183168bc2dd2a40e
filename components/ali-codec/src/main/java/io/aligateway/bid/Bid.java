package io.aligateway.bid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.aligateway.model.ValueType;

/** A request for the ALI of a number, from an answering position on a trunk. */
public record Bid(String number, String position, String trunk) {

    private static final int MODULUS = 8;
    private static final int LENGTH = 15;

    public Bid {
        ValueType.PHONE.require("the number", number);
        if (!position.matches("\\d\\d") || !trunk.matches("\\d\\d")) {
            throw new IllegalArgumentException("the position and the trunk must be two digits each");
        }
    }

    /**
     * The bid in a line, without its CR.
     *
     * @throws IllegalArgumentException if it is not 15 digits that sum to a multiple of 8
     */
    public static Bid parse(String line) {
        if (!line.matches("\\d{" + LENGTH + "}")) {
            throw new IllegalArgumentException(line.length() + " characters, expected " + LENGTH
                    + " digits: number, position, trunk and check digit");
        }
        if (sum(line) % MODULUS != 0) {
            throw new IllegalArgumentException(
                    "the check digit is wrong: the digits must sum to a multiple of " + MODULUS);
        }
        return new Bid(line.substring(0, 10), line.substring(10, 12), line.substring(12, 14));
    }

    /** The bid as it is sent, with its check digit and CR. */
    public byte[] bytes() {
        String digits = number + position + trunk;
        return (digits + Math.floorMod(-sum(digits), MODULUS) + "\r").getBytes(US_ASCII);
    }

    private static int sum(String digits) {
        return digits.chars().map(digit -> digit - '0').sum();
    }

    /** Leaves the number out, so that a careless log line stays harmless. */
    @Override
    public String toString() {
        return "Bid[position=" + position + ", trunk=" + trunk + "]";
    }
}
