package io.aligateway.nena;

import io.aligateway.model.AliMessage;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Rejection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Holds a file to what its header and trailer promise. Several files joined into one are checked one by one. */
final class Envelope {

    static final String MISSING_TRAILER = "missing-trailer";

    private final RecordDecoder place;
    private final boolean counted;
    private boolean open;
    private boolean closed;
    private long records;

    Envelope(RecordDecoder place, FileLayout layout) {
        this.place = place;
        this.counted = !layout.trailer().marks().isEmpty();
    }

    /** Takes note of the next piece, and says how it breaks the promise, if it does. A data record need not be decoded. */
    @Nullable
    Rejection check(RecordCutter.Role role, @Nullable AliMessage message) {
        return switch (role) {
            case HEADER -> header();
            case DATA -> data();
            case TRAILER -> trailer(message);
        };
    }

    private @Nullable Rejection header() {
        Rejection unclosed = open
                ? place.reject(
                        MISSING_TRAILER, "a new header follows " + records + " data records that have no trailer")
                : null;
        open = counted;
        closed = false;
        records = 0;
        return unclosed;
    }

    private @Nullable Rejection data() {
        records++;
        boolean late = closed;
        closed = false;
        return late ? place.reject("record-after-trailer", "the file goes on after its trailer") : null;
    }

    private @Nullable Rejection trailer(@Nullable AliMessage trailer) {
        long found = records;
        open = false;
        closed = true;
        records = 0;
        if (!(trailer instanceof FileTrailer readable)) {
            return null;
        }
        Integer claimed = readable.recordCount();
        if (claimed == null) {
            return place.reject("bad-trailer", "the trailer has no readable count of data records");
        }
        return claimed == found
                ? null
                : place.reject(
                        "count-mismatch",
                        String.format(
                                Locale.ROOT,
                                "the trailer counts %,d data records, but the file has %,d",
                                claimed,
                                found));
    }

    @Nullable
    Rejection end() {
        Rejection unclosed = open
                ? place.reject(
                        MISSING_TRAILER,
                        String.format(
                                Locale.ROOT,
                                "the file has a header, but ends after %,d data records with no trailer: it may be cut off",
                                records))
                : null;
        open = false;
        return unclosed;
    }

    boolean isClosed() {
        return closed;
    }
}
