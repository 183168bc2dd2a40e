package io.aligateway.ng911.location;

import static java.util.Objects.requireNonNull;

import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.model.Rejection;
import io.aligateway.model.ValueType;
import io.aligateway.ng911.data.ServiceTable;
import io.aligateway.ng911.xml.Element;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.pidf.PidfLo;
import io.aligateway.text.Failures;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one PIDF-LO document into a record of kind {@code ali}. It never throws: what cannot be read is a {@link Rejection}. Thread-safe. */
public record PidfLoDecoder(ServiceTable services) {

    /** What such a record has as its layout. */
    public static final String LAYOUT = "pidf-lo";

    /** {@code offset} and {@code firstLine} say where the document starts in its file. */
    public AliMessage decode(byte[] document, long offset, long firstLine) {
        String code = "bad-xml";
        try {
            Element root = Xml.parse(document, firstLine);
            code = "not-pidf-lo";
            Presence presence = new Presence(root);
            code = "no-location";
            return record(presence);
        } catch (IllegalArgumentException e) {
            return new Rejection(code, Failures.describe(e), offset, null);
        }
    }

    /** A call is passed on as long as it has a location, or else a number to ring. */
    AliRecord record(Presence presence) {
        AliRecord.Builder record = AliRecord.builder(Kind.ALI).set(Field.LAYOUT, LAYOUT);
        Blocks blocks = new Blocks(presence.element());
        blocks.into(record);
        Presence.Place position = position(presence, record);
        Presence.Place address = presence.address().orElse(null);
        if (address != null) {
            CivicAddress.into(record, requireNonNull(address.civic()));
            record.extra(LocationMethod.OF_ADDRESS, address.method());
            addFloor(position, record);
        }
        new Classifier(position, address, record).classify(blocks.service().orElse(null), services);
        numbers(presence, blocks, record);
        Stream.of(position, address)
                .filter(Objects::nonNull)
                .flatMap(place -> place.timestamp().stream())
                .findFirst()
                .ifPresent(time -> time(time, record));
        if (position == null && address == null) {
            withoutLocation(presence, record);
        } else if (presence.all().stream().anyMatch(place -> !place.equals(position) && !place.equals(address))) {
            record.add(Finding.warning(
                    "location-not-used", "geo", "the document has further locations, which are left out"));
        }
        Meaning.derive(record, true);
        return record.build();
    }

    /** A position may come with its floor alone, and the address apart from it (RFC 5491, rule 6). */
    private static void addFloor(Presence.@Nullable Place position, AliRecord.Builder record) {
        if (position != null
                && position.civic() != null
                && record.get(Field.LOCATION) == null
                && position.basis() != LocationMethod.Basis.TOWER) {
            AliRecord.Builder own = AliRecord.builder(Kind.ALI);
            CivicAddress.into(own, position.civic());
            record.set(Field.LOCATION, own.get(Field.LOCATION));
        }
    }

    /** Whether it can be read, and is neither a placeholder nor out of the question. */
    private static boolean isUsable(Presence.Place place) {
        AliRecord.Builder trial = AliRecord.builder(Kind.ALI);
        try {
            requireNonNull(place.shape()).into(trial);
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
        Meaning.derive(trial, true);
        return Meaning.isPlausible(trial.build().geo());
    }

    /** Sets the first position that can be right, or else the first that can be read, and returns its place. */
    private static Presence.@Nullable Place position(Presence presence, AliRecord.Builder record) {
        Presence.Place usable = presence.shapes().stream()
                .filter(PidfLoDecoder::isUsable)
                .findFirst()
                .orElse(null);
        for (Presence.Place place : usable == null ? presence.shapes() : List.of(usable)) {
            try {
                requireNonNull(place.shape()).into(record);
                record.set(Field.GEO_METHOD, place.method());
                return place;
            } catch (IllegalArgumentException e) {
                Shape.leftOut(record, Field.LATITUDE, e);
            }
        }
        return null;
    }

    private static void withoutLocation(Presence presence, AliRecord.Builder record) {
        if (record.get(Field.NUMBER) == null) {
            throw record.build().findings().stream()
                    .filter(finding -> finding.field().equals(Field.LATITUDE.path()))
                    .findFirst()
                    .map(finding -> new IllegalArgumentException(
                            finding.message() + ", and the document has no other location or number"))
                    .orElseGet(() ->
                            Gml.fault(presence.element(), "the document has neither a location nor a phone number"));
        }
        record.add(Finding.warning("no-location", "geo", "the document has no location that can be read"));
    }

    /** Where the document is about another number than the subscriber's, that one has routed the call. */
    private static void numbers(Presence presence, Blocks blocks, AliRecord.Builder record) {
        List<String> phones = blocks.phones();
        String subscriber = phones.isEmpty() ? null : PhoneNumbers.inUri(phones.get(0));
        if (subscriber == null && !phones.isEmpty()) {
            record.extra("phone", phones.get(0));
            record.add(Finding.warning(
                    "unreadable-value",
                    Field.CALLBACK_NUMBER.path(),
                    "'" + phones.get(0) + "' is no North American number, so it is kept as extra.phone"));
        }
        boolean wireline = "wireline".equals(record.get(Field.SERVICE));
        String routed = presence.numberAsked().or(presence::number).orElse(null);
        String own = phones.isEmpty()
                ? presence.number()
                        .or(() -> presence.numberAsked().filter(asked -> wireline))
                        .orElse(null)
                : subscriber;
        boolean nobody = own != null && Meaning.identifiesNobody(own);
        if (nobody) {
            record.add(Finding.warning(
                    "placeholder-value",
                    Field.CALLBACK_NUMBER.path(),
                    own + " stands for an unknown number, so there is no callback number"));
        }
        if (!nobody
                && own != null
                && own.equals(routed)
                && phones.isEmpty()
                && Meaning.WIRELESS.equals(record.get(Field.SERVICE))) {
            record.add(Finding.warning(
                    Meaning.UNCONFIRMED_NUMBER,
                    Field.CALLBACK_NUMBER.path(),
                    "the document has no SubscriberInfo, so its number may be a pANI and not the caller's"));
        }
        record.set(Field.NUMBER, own != null ? own : routed)
                .set(Field.CALLBACK_NUMBER, nobody ? null : own)
                .set(Field.PILOT_NUMBER, Objects.equals(routed, own) ? null : routed);
    }

    /** A screen has the local time, and no zone. */
    private static void time(Instant time, AliRecord.Builder record) {
        LocalDateTime local = LocalDateTime.ofInstant(time, ZoneId.systemDefault());
        record.extra(PidfLo.TIMESTAMP, time.toString())
                .set(Field.DATE, ValueType.DATE.canonical(local.toLocalDate().toString()))
                .set(Field.TIME, DateTimeFormatter.ofPattern("HH:mm:ss").format(local));
    }
}
