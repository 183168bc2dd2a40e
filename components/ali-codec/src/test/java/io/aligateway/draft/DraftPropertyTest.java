package io.aligateway.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.VestaRecords;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Drafted from 15 screens, a layout fits 90 % of unseen ones, names the class and the coordinates, and misnames nothing. */
class DraftPropertyTest {

    private static final int SEEN = 15;
    private static final List<UnaryOperator<String>> FORMS =
            List.of(frame -> frame, Trial::stripped, Trial::pasted, frame -> Trial.pasted(Trial.stripped(frame)));

    @Property(tries = 60, seed = "20261221", shrinking = ShrinkingMode.OFF)
    void anInventedLayoutIsDrafted(@ForAll long seed, @ForAll boolean oneTown) {
        Random random = new Random(seed);
        Layout hidden = Layouts.parse("invented", RandomLayout.yaml(random));

        assertSound(Trial.of(hidden, new Calls(random, oneTown), SEEN, FORMS.get(random.nextInt(FORMS.size()))));
    }

    @ParameterizedTest
    @MethodSource("ours")
    void eachOfOurLayoutsIsDraftedWithItsDefinitionHidden(Layout hidden) {
        for (int form = 0; form < FORMS.size(); form++) {
            assertSound(Trial.of(hidden, new Calls(new Random(form), form % 2 == 1), SEEN, FORMS.get(form)));
        }
    }

    static List<Layout> ours() throws IOException {
        try (Stream<Path> files = Files.list(VestaRecords.LAYOUT.getParent())) {
            return Stream.concat(
                            Layouts.names().stream().map(Layouts::named),
                            files.filter(file -> file.toString().endsWith(".yaml"))
                                    .sorted()
                                    .map(Layouts::load))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("ours")
    void aDraftQuotesNoCallersDataEvenFromOneScreenRepeated(Layout hidden) {
        for (int call = 0; call < 2; call++) {
            AliRecord record = new Calls(new Random(call), true)
                    .call(call).toBuilder()
                            .set(Field.COMMENTS, "HALVORSEN: GATE#4471")
                            .build();

            LayoutDraft draft = Trial.draft(new String(hidden.encode(record), ISO_8859_1).repeat(20));

            assertThat(draft.fitting()).isEqualTo(20);
            assertQuotesNoData(draft);
        }
    }

    private static void assertSound(Trial trial) {
        String yaml = trial.draft().yaml();
        assertThat(trial.misnamed()).as(yaml).isEmpty();
        assertThat(trial.fit()).as(yaml).isGreaterThanOrEqualTo(0.9);
        assertThat(trial.missed()).as(yaml).doesNotContainAnyElementsOf(Trial.ESSENTIAL);
        assertQuotesNoData(trial.draft());
    }

    private static void assertQuotesNoData(LayoutDraft draft) {
        assertThat(draft.yaml() + draft.notes())
                .doesNotContain(Stream.of(Calls.TOWNS, Calls.STREETS, Calls.NAMES, Calls.CARRIERS)
                        .flatMap(texts -> texts.stream().flatMap(text -> Stream.of(text.split("[ ,]+"))))
                        .filter(word -> word.length() > 4)
                        .toArray(String[]::new))
                .doesNotContain("HALVORSEN", "GATE", "SMPL", "MEDIVAN")
                .doesNotContainPattern("555[-. ]?\\d{4}|\\d\\.\\d{4}");
    }
}
