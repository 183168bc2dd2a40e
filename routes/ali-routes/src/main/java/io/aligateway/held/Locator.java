package io.aligateway.held;

import static java.util.Objects.requireNonNull;

import io.aligateway.database.Database;
import io.aligateway.database.DynamicStore;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.ng911.held.HeldException;
import io.aligateway.ng911.held.HeldRequest;
import io.aligateway.ng911.held.HeldResponse;
import io.aligateway.ng911.held.UriSeal;
import io.aligateway.service.Lookup;
import io.aligateway.sql.Timestamps;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers a request from the records and the dynamic data, as a bid is answered. */
record Locator(Database database, Supplier<UriSeal> seal, HeldSettings settings) {

    /** An answer, with what the audit says of it. */
    record Result(Answer answer, String number, boolean found, boolean dynamic, List<Finding> findings) {

        /** Leaves the number out. */
        @Override
        public String toString() {
            return "Result";
        }
    }

    /** Throws a {@link HeldException} if the request is about no number. */
    Result locate(Query query, HeldRequest request) {
        UriSeal.Subject subject = query.segment() == null ? null : subjectOf(query.segment(), request);
        String number = subject != null
                ? subject.number()
                : Optional.ofNullable(request.device())
                        .orElseThrow(HeldRequest::noDevice)
                        .number();
        Instant now = Timestamps.now();
        Lookup found = Lookup.of(database, number).orElse(null);
        try {
            if (subject != null
                    && (found == null
                            || !subject.expires().isAfter(now)
                            || !subject.call().equals(callOf(found)))) {
                throw new HeldException(
                        HeldException.Code.LOCATION_UNKNOWN, "the location URI has expired, or its call has ended");
            }
            if (found == null) {
                throw new HeldException(HeldException.Code.LOCATION_UNKNOWN, "no record found");
            }
            List<Finding> findings = new ArrayList<>(found.findings());
            HeldResponse.Known known = new HeldResponse.Known(
                    withCallback(found),
                    timeOf(found, now),
                    () -> subject == null ? reference(query, found, number, now) : null);
            HeldResponse response = HeldResponse.to(request, known, settings.site(), findings::add);
            return new Result(Answer.of(response, query), number, true, found.dynamic() != null, findings);
        } catch (HeldException e) {
            return new Result(Answer.of(e.toMarkup()), number, false, false, List.of());
        }
    }

    private UriSeal.Subject subjectOf(String segment, HeldRequest request) {
        if (request.device() != null) {
            throw new HeldException(
                    HeldException.Code.REQUEST_ERROR, "a request to a location URI must name no device");
        }
        return seal.get()
                .open(segment)
                .orElseThrow(
                        () -> new HeldException(HeldException.Code.LOCATION_UNKNOWN, "there is no such location URI"));
    }

    /** A pANI without dynamic data gets none: nothing would tell this call's data from the next caller's. */
    private HeldResponse.@Nullable Reference reference(Query query, Lookup found, String number, Instant now) {
        UUID call = callOf(found);
        Instant expires = now.plus(settings.uriExpiry()).truncatedTo(ChronoUnit.SECONDS);
        return call == null
                ? null
                : new HeldResponse.Reference(
                        settings.urlAt(query.authority()) + "/"
                                + seal.get().seal(new UriSeal.Subject(number, call, expires)),
                        expires);
    }

    private static @Nullable UUID callOf(Lookup found) {
        DynamicStore.Latest latest = found.dynamic();
        if (latest != null) {
            return latest.call();
        }
        return found.call().isWireless() ? null : UriSeal.Subject.NO_CALL;
    }

    /** A fixed line is rung back on its own number. A VoIP number that is its own pilot may be a routing key. */
    private static AliRecord withCallback(Lookup found) {
        AliRecord call = found.call();
        boolean own = call.service().equals("wireline") || !Objects.equals(call.number(), call.pilotNumber());
        return own ? call.toBuilder().set(Field.CALLBACK_NUMBER, call.number()).build() : call;
    }

    /** A fix is at least as old as its message. */
    private static Instant timeOf(Lookup found, Instant now) {
        DynamicStore.Latest latest = found.dynamic();
        if (latest == null) {
            return requireNonNull(found.stored()).updatedAt();
        }
        Instant stored = now.minus(latest.age());
        return Optional.ofNullable(latest.data().fixedNear(now))
                .filter(stored::isAfter)
                .orElse(stored);
    }
}
