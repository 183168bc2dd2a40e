package io.aligateway.carrier;

import io.aligateway.database.CarrierFile;
import io.aligateway.tree.Trees;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is doubtful about a file that is applied all the same. The database has it as one text. */
final class Warnings {
    private static final String UNPROVEN = "the file has no trailer, so it cannot prove that it is whole";
    private static final String BETWEEN = "; also, ";

    private Warnings() {}

    /** Null if there is nothing to say. */
    static @Nullable String of(@Nullable String cycleGap, boolean unproven) {
        if (!unproven) {
            return cycleGap;
        }
        return cycleGap == null ? UNPROVEN : cycleGap + BETWEEN + UNPROVEN;
    }

    /** Each with its code, as a report lists them. */
    static Stream<Map<String, Object>> in(CarrierFile file) {
        return Stream.ofNullable(file.warning())
                .flatMap(text -> Stream.of(text.split(BETWEEN, -1)))
                .map(text -> Trees.of("code", text.equals(UNPROVEN) ? "no-trailer" : "cycle-gap", "message", text));
    }
}
