package io.aligateway.held;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.ng911.held.HeldRequest;
import io.aligateway.ng911.held.HeldResponse;
import io.aligateway.pidf.Markup;
import io.aligateway.pidf.PidfLo;

/** A document for the client. */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
record Answer(String mediaType, byte[] document) {

    static Answer of(Markup held) {
        return new Answer(HeldRequest.MEDIA_TYPE, held.document().getBytes(UTF_8));
    }

    static Answer of(HeldResponse response, Query query) {
        Markup presence = response.presence();
        return presence != null && query.segment() != null && query.takesPidf()
                ? new Answer(PidfLo.MEDIA_TYPE, presence.document().getBytes(UTF_8))
                : of(response.toMarkup());
    }

    /** Leaves the caller's data out. */
    @Override
    public String toString() {
        return "Answer[" + document.length + " bytes]";
    }
}
