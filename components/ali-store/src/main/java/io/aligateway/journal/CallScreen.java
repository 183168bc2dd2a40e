package io.aligateway.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Geo;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What call tracking keeps of one screen.
 *
 * @param routeKey the pANI or pilot number, or else the number on line 1
 * @param callback a number that identifies nobody if the screen is a call of its own; null if a rebid may yet bring one
 * @param sender tells the ALI hosts apart: the connection, and the fields of no meaning that each host fills in its own way
 * @param fingerprint the same for two screens that say the same, whenever they were sent
 * @param released whether its position has been erased since
 */
record CallScreen(
        String callId,
        int sequence,
        Instant receivedAt,
        String position,
        String routeKey,
        @Nullable String callback,
        String sender,
        String fingerprint,
        boolean duplicate,
        boolean released,
        Geo geo) {

    private static final Set<Field> INCIDENTAL = EnumSet.of(Field.LAYOUT, Field.RESPONSE_TYPE, Field.DATE, Field.TIME);

    private static final String NOBODY = "0000000000";
    private static final Geo NOWHERE = new Geo(null, null, null, null, null, null, null, null);

    /** The screen as the first of a new call. A call record is written once its call has ended, so its screen is all of that call. */
    static CallScreen first(StoredFrame frame, AliRecord screen) {
        String content = Field.ALL.stream()
                .filter(field -> !INCIDENTAL.contains(field))
                .map(screen::get)
                .map(String::valueOf)
                .collect(Collectors.joining("\n"));
        String routeKey = requireNonNullElse(screen.pilotNumber(), requireNonNullElse(screen.number(), frame.id()));
        return new CallScreen(
                frame.id(),
                1,
                frame.receivedAt(),
                requireNonNullElse(screen.get(Field.POSITION), ""),
                routeKey,
                callbackOf(screen),
                requireNonNullElse(frame.origin(), frame.feed() + " " + frame.peer()) + " "
                        + screen.extra().hashCode(),
                UUID.nameUUIDFromBytes(content.getBytes(UTF_8)).toString(),
                false,
                false,
                hasFinding(screen, "odd-line-length", "geo.") ? NOWHERE : screen.geo());
    }

    private static @Nullable String callbackOf(AliRecord screen) {
        if (screen.get(Field.RECORD_TIME) != null || cannotBeFollowed(screen)) {
            return NOBODY;
        }
        return hasFinding(screen, Meaning.UNCONFIRMED_NUMBER, "") ? null : screen.callbackNumber();
    }

    /** Only in the phases of a wireless call, and with VoIP, is a first screen without a callback number known to get one on a rebid. */
    private static boolean cannotBeFollowed(AliRecord screen) {
        boolean phaseless = screen.classOfService() != null
                && screen.get(Field.PHASE) == null
                && (screen.isWireless() || screen.service().equals("unknown"));
        return screen.callbackNumber() == null
                && (phaseless || hasFinding(screen, "placeholder-value", Field.CALLBACK_NUMBER.path()));
    }

    private static boolean hasFinding(AliRecord screen, String code, String path) {
        return screen.findings().stream()
                .anyMatch(finding ->
                        finding.code().equals(code) && finding.field().startsWith(path));
    }

    CallScreen in(String call, int number, boolean copy, boolean erased) {
        return new CallScreen(
                call, number, receivedAt, position, routeKey, callback, sender, fingerprint, copy, erased, geo);
    }

    boolean hasFix() {
        return Meaning.isPlausible(geo);
    }

    /** Whether it has a stand-in where its caller's number should be, as many other callers' screens have. */
    boolean isAnonymous() {
        return Meaning.identifiesNobody(requireNonNullElse(callback, routeKey));
    }
}
