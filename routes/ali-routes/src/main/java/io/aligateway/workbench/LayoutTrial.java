package io.aligateway.workbench;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Damage;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.Rejection;
import io.aligateway.screen.Layout;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import io.aligateway.tree.Trees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a layout makes of a sample: how many of its screens fit, and one of them field by field. */
public final class LayoutTrial {

    /** A small gzip file can hold far more. */
    private static final int MAX_SCREENS = 2000;

    /**
     * One screen of the sample.
     *
     * @param number counted from 1
     */
    public record Screen(int number, AliMessage message, Excerpt excerpt) {}

    private final List<Integer> misfits = new ArrayList<>();
    private int screens;
    private long withoutScreen;
    private @Nullable Screen shown;

    private LayoutTrial() {}

    /** Keeps the screen of the number {@code wanted}, or else the first. Heartbeats, misses, noise and damaged frames are no screens. */
    public static LayoutTrial of(Layout layout, byte[] sample, int wanted) throws IOException {
        LayoutTrial trial = new LayoutTrial();
        try (SpillReader reader =
                new SpillReader(new ByteArrayInputStream(sample), SpillDecoder.of(layout), CheckByte.DETECT)) {
            for (AliMessage message = reader.next();
                    message != null && trial.screens < MAX_SCREENS;
                    message = reader.next()) {
                boolean misfit = message instanceof Rejection rejection
                        && Damage.withCode(rejection.code()).isEmpty();
                if (misfit || message instanceof AliRecord) {
                    trial.screens++;
                    trial.misfits.addAll(misfit ? List.of(trial.screens) : List.of());
                    if (trial.screens == 1 || trial.screens == wanted) {
                        trial.shown = new Screen(trial.screens, message, reader.lastExcerpt());
                    }
                }
            }
            trial.withoutScreen = reader.recordsWithoutScreen();
        }
        return trial;
    }

    /** The value that a field of the layout gives; null if it gives none. */
    public static @Nullable String valueOf(AliMessage message, String path) {
        if (!(message instanceof AliRecord record)) {
            return null;
        }
        return Field.withPath(path)
                .map(record::get)
                .orElseGet(() -> record.extra().get(path.replaceFirst("^extra\\.", "")));
    }

    /** Null if the sample has no screen. */
    public @Nullable Screen shown() {
        return shown;
    }

    public Map<String, Object> counts() {
        return Trees.of(
                "screens",
                screens,
                "fitting",
                screens - misfits.size(),
                "misfits",
                misfits,
                "recordsWithoutScreen",
                withoutScreen);
    }
}
