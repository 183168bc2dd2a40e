package io.aligateway.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
            String own = screen.get(place);
            // The notice alone fills 30W's comments.
            for (String text : own == null ? List.of(notice) : List.of(notice + " / " + own, notice)) {
                AliRecord marked = screen.toBuilder().set(place, text).build();
                if (new String(layout.encode(marked), ISO_8859_1).contains(notice)) {
                    if (own != null && text.equals(notice)) {
                        findings.accept(Form.noPlace(place.path(), own));
                    }
                    return marked;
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
