package io.aligateway.ng911.held;

import io.aligateway.pidf.Markup;

/** A request that is answered with a HELD error. Its message goes to the client, and quotes no number. */
public final class HeldException extends RuntimeException {

    /** The codes of RFC 5985 and RFC 6155 that this server uses. */
    public enum Code {
        XML_ERROR("xmlError"),
        REQUEST_ERROR("requestError"),
        UNSUPPORTED_MESSAGE("unsupportedMessage"),
        BAD_IDENTIFIER("badIdentifier"),
        LOCATION_UNKNOWN("locationUnknown"),
        CANNOT_PROVIDE_TYPE("cannotProvideLiType"),
        GENERAL("generalLisError");

        private final String word;

        Code(String word) {
            this.word = word;
        }

        public String word() {
            return word;
        }
    }

    private final Code code;

    public HeldException(Code code, String message) {
        super(message, null, false, false);
        this.code = code;
    }

    public Code code() {
        return code;
    }

    public Markup toMarkup() {
        return new Markup("error")
                .attribute("xmlns", HeldRequest.NAMESPACE)
                .attribute("code", code.word())
                .add(new Markup("message", String.valueOf(getMessage())).attribute("xml:lang", "en"))
                .add(
                        code == Code.BAD_IDENTIFIER
                                ? new Markup("requiredIdentifiers", "uri").attribute("xmlns", HeldRequest.IDENTIFIERS)
                                : null);
    }
}
