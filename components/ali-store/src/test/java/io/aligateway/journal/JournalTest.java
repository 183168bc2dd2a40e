package io.aligateway.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Tables;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.model.Erase;
import io.aligateway.model.Heartbeat;
import io.aligateway.model.Rejection;
import io.aligateway.sql.StoreException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {

    @TempDir
    private Path folder;

    @Test
    void framesComeBackAsTheyCameInOrderForTheirOwnFeedAfterReopening() {
        Frame sound = Frame.sound(Screens.bytes(Screens.checked(Screens.OREGON)), 0);
        Frame noise = Frame.damaged(new byte[] {0, -1, 'x'}, 488, Damage.NOISE, "3 bytes");
        Path file = folder.resolve("a b?#%.db");
        try (Journal journal = Journal.open(file)) {
            journal.append("cpe", "peer", sound);
            journal.append("other", "peer", sound);
            journal.append("cpe", "peer", noise);
        }

        try (Journal journal = Journal.open(file)) {
            assertThat(journal.undecoded("cpe", 10))
                    .extracting(StoredFrame::frame)
                    .containsExactly(sound, noise);
        }
        assertThat(file).exists();
    }

    @Test
    void theAuditFindsANumberHoweverItWasTypedAndIsTypedNow() {
        List<String> forms = List.of(
                "4805550143",
                "(480) 555-0143",
                "480/555-0143",
                "[480] 555\u22120143",
                "\u202a480-555-0143\u202c",
                "480\u2013555\u20130143",
                "480\u00a0555\u00a00143");
        try (Journal journal = Journal.open(folder.resolve("journal.db"))) {
            forms.forEach(typed -> journal.audit().add("night", "search-calls", typed));
            journal.audit().add("night", "search-calls", "480-555-0144");

            assertThat(forms)
                    .allSatisfy(typed -> assertThat(journal.audit()
                                    .before(Long.MAX_VALUE, new Audit.Filter(null, null, typed, null, null), 9))
                            .extracting(entry -> entry.get("subject"))
                            .containsExactlyInAnyOrderElementsOf(forms));
        }
    }

    @Test
    void publishingMovesTheFeedOnAndEachReaderKeepsItsOwnPlace() {
        try (Journal journal = Journal.open(folder.resolve("journal.db"))) {
            journal.append("cpe", "peer", Frame.sound(Screens.bytes(Screens.ERASE), 0));
            StoredFrame frame = journal.undecoded("cpe", 10).get(0);

            EventReader first = journal.reader("first", Set.of("erase"));
            journal.reader("second", Set.of("erase"));
            journal.publish(
                    frame,
                    List.of(new DecodedFrame(frame, new Heartbeat()), new DecodedFrame(frame, new Erase("04"))),
                    List.of());
            first.done(first.waiting().get(0));

            assertThat(journal.undecoded("cpe", 10)).isEmpty();
            assertThat(journal.reader("first", Set.of("erase")).waiting()).isEmpty();
            assertThat(journal.reader("newcomer", Set.of("erase")).waiting()).isEmpty();
            assertThat(journal.reader("second", Set.of("erase")).waiting())
                    .extracting(Event::id, Event::kind)
                    .containsExactly(tuple(frame.id(), "erase"));
        }
    }

    @Test
    void anErrorThatIsAddedAgainIsKeptOnce() {
        ErrorEntry entry = ErrorEntry.of(
                "id", "carrier", "sample", "archive", new Rejection("noise", "words", 7, null), new byte[] {'x'});
        try (Journal journal = Journal.open(folder.resolve("journal.db"))) {
            assertThat(journal.errors().add(List.of(entry))).hasSize(1);
            assertThat(journal.errors().add(List.of(entry))).isEmpty();
        }
    }

    @Test
    void aJournalOfALaterVersionIsRefused() throws SQLException {
        Path file = folder.resolve("journal.db");
        Journal.open(file).close();
        Tables.in(file)
                .execute(
                        "INSERT INTO flyway_schema_history VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 1, '', '2030-01-01 00:00:00', 1, 1)");

        assertThatThrownBy(() -> Journal.open(file))
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("cannot open " + file);
    }
}
