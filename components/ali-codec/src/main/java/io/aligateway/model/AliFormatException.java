package io.aligateway.model;

/** Thrown where one message was asked for and the input gave a {@link Rejection}. */
public final class AliFormatException extends RuntimeException {

    private final Rejection rejection;

    public AliFormatException(Rejection rejection) {
        super(rejection.message());
        this.rejection = rejection;
    }

    public Rejection rejection() {
        return rejection;
    }
}
