package io.aligateway.model;

import java.util.Arrays;
import java.util.Optional;

/** The sorts of message, each with the name that it has in JSON and in Camel headers. */
public enum Kind {
    ALI("ali"),
    HEARTBEAT("heartbeat"),
    ERASE("erase"),
    NOT_FOUND("not-found"),
    NENA("nena"),
    HEADER("header"),
    TRAILER("trailer"),
    REJECTED("rejected"),
    NO_SCREEN("no-screen");

    private final String key;

    Kind(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    public static Optional<Kind> withKey(String key) {
        return Arrays.stream(values()).filter(kind -> kind.key.equals(key)).findFirst();
    }
}
