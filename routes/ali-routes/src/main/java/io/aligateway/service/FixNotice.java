package io.aligateway.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.aligateway.column.Form;
import io.aligateway.database.DynamicStore;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.screen.Layout;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the call taker, on the screen, that the caller's position is not fresh. */
final class FixNotice {

    /** Longer than the usual time between two rebids. */
    private static final Duration FRESH = Duration.ofMinutes(1);

    /** Where the notice goes: in front of the first of these fields that the layout shows it in. */
    private static final List<Field> PLACES = List.of(Field.COMMENTS, Field.LOCATION, Field.CUSTOMER_NAME);

    private FixNotice() {}

    /** The screen, with a notice if it needs one. */
    static AliRecord on(
            AliRecord screen, DynamicStore.Latest latest, Instant now, Layout layout, Consumer<Finding> findings) {
        String notice = Meaning.CALLER.equals(screen.get(Field.GEO_SOURCE)) ? text(latest, now) : null;
        if (notice == null) {
            return screen;
        }
        for (Field place : PLACES) {
            // The notice alone fills 30W's comments, where the location goes too when it makes way for the callback
            // number.
            for (List<Field> dropped : List.of(List.<Field>of(), List.of(place), List.of(place, Field.LOCATION))) {
                AliRecord.Builder marked = screen.toBuilder();
                dropped.forEach(field -> marked.set(field, null));
                String own = marked.get(place);
                marked.set(place, own == null ? notice : notice + " / " + own);
                if (new String(layout.encode(marked.build()), ISO_8859_1).contains(notice)) {
                    dropped.stream()
                            .filter(field -> screen.get(field) != null)
                            .forEach(field ->
                                    findings.accept(Form.noPlace(field.path(), requireNonNull(screen.get(field)))));
                    return marked.build();
                }
            }
        }
        findings.accept(Form.noPlace(Field.COMMENTS.path(), notice));
        return screen;
    }

    /** At most 15 characters. A fix is at least as old as its message. */
    private static @Nullable String text(DynamicStore.Latest latest, Instant now) {
        Instant fixed = latest.data().fixedNear(now);
        Duration age =
                fixed == null ? latest.age() : Collections.max(List.of(latest.age(), Duration.between(fixed, now)));
        if (age.compareTo(FRESH) < 0) {
            return latest.data().isLastKnown() ? "LAST KNOWN FIX" : null;
        }
        if (age.toDays() > 0) {
            return "OLD FIX >1 DAY";
        }
        return "OLD FIX " + (age.toHours() > 0 ? age.toHours() + " HR" : age.toMinutes() + " MIN");
    }
}
