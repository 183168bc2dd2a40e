package io.aligateway.ng911.eido;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import io.aligateway.pidf.PidfLo;
import io.aligateway.tree.Trees;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One screen of a call, with the keys that a gateway has added, and the time at which it came. */
record Screen(AliRecord record, Map<String, Object> delivery, Instant time) {

    static Screen of(AliRecord record, Map<String, Object> delivery) {
        return new Screen(
                record,
                delivery,
                PidfLo.time(delivery.get("receivedAt")).orElseGet(() -> PidfLo.timeOf(record, delivery)));
    }

    Optional<String> callId() {
        return Optional.ofNullable(delivery.get("callId")).map(Object::toString);
    }

    /** When its location was found, as far as that is known. */
    Instant locatedAt() {
        return PidfLo.time(record.extra().get(PidfLo.TIMESTAMP)).orElse(time);
    }

    /** Whether it is the screen that another's best fix is from. */
    boolean isBestFixOf(Screen other) {
        return Objects.equals(
                Objects.toString(delivery.get("sequence"), "1"),
                Objects.toString(Trees.at(other.delivery, "bestFix.sequence"), null));
    }

    /** The best position of the call so far, as a screen of its own. */
    Optional<Screen> bestFix() {
        if (!(delivery.get("bestFix") instanceof Map<?, ?> fix)) {
            return Optional.empty();
        }
        AliRecord.Builder best = AliRecord.builder(Kind.ALI)
                .set(Field.SERVICE, record.service())
                .set(Field.CLASS_OF_SERVICE, record.classOfService());
        for (Field field : List.of(
                Field.LATITUDE,
                Field.LONGITUDE,
                Field.UNCERTAINTY_METERS,
                Field.CONFIDENCE_PERCENT,
                Field.GEO_SOURCE)) {
            Object value = fix.get(field.path().substring("geo.".length()));
            best.set(
                    field, value instanceof BigDecimal number ? number.toPlainString() : Objects.toString(value, null));
        }
        return Optional.of(new Screen(
                best.build(), Map.of(), PidfLo.time(fix.get("receivedAt")).orElse(time)));
    }
}
