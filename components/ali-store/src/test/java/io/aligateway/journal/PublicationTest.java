package io.aligateway.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Tables;
import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Rejection;
import io.aligateway.sql.SqliteStore;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicationTest {
    private static final AliMessage SCREEN = AliJson.read(
            "{\"position\": \"01\", \"number\": \"5205550460\", \"callbackNumber\": \"5205550136\", \"classOfService\": \"WPH2\"}");

    @TempDir
    private Path folder;

    private SqliteStore store;
    private Journal journal;
    private Tables tables;

    @BeforeEach
    void open() {
        Path file = folder.resolve("journal.db");
        journal = Journal.open(file);
        store = SqliteStore.open(file, "journal", Journal.VERSION);
        tables = Tables.in(file);
    }

    @AfterEach
    void close() {
        store.close();
        journal.close();
    }

    private List<StoredFrame> frames(int count) {
        for (int i = 0; i < count; i++) {
            journal.append("cpe", "host", Frame.sound(new byte[1], i));
        }
        return journal.undecoded("cpe", count);
    }

    private static List<DecodedFrame> screens(List<StoredFrame> frames) {
        return frames.stream().map(frame -> new DecodedFrame(frame, SCREEN)).toList();
    }

    @Test
    void itGivesWayToAFrameAndWhateverItHasNotPublishedIsStillUndecoded() {
        List<StoredFrame> frames = frames(21);
        StoredFrame last = frames.get(20);
        Publication publication = new Publication(
                last,
                screens(frames.subList(0, 20)),
                List.of(ErrorEntry.ofFrame(last, new Rejection("no-layout", "none fits", 0, null))));

        assertThat(store.<Boolean>write(sql -> publication.goOn(sql, () -> true)))
                .isFalse();
        assertThat(journal.undecoded("cpe", 99)).hasSize(13);
        assertThat(tables.rows("SELECT COUNT(*) FROM event WHERE kind = 'ali'")).containsExactly("8");

        assertThat(store.<Boolean>write(sql -> publication.goOn(sql, () -> false)))
                .isTrue();
        assertThat(journal.undecoded("cpe", 99)).isEmpty();
        assertThat(tables.rows("SELECT id FROM event WHERE kind = 'ali' ORDER BY seq"))
                .isEqualTo(frames.stream().limit(20).map(StoredFrame::id).toList());
        assertThat(tables.rows("SELECT COUNT(*) FROM event WHERE kind = 'rejected'"))
                .containsExactly("1");
    }

    @Test
    void aClockThatIsSetBackWithinABatchEndsTheCallsBeforeIt() throws SQLException {
        frames(2);
        tables.execute("UPDATE frame SET received_at = '2001-01-01T00:00:00.000Z' WHERE seq = 2");
        List<StoredFrame> frames = journal.undecoded("cpe", 2);

        journal.publish(frames.get(1), screens(frames), List.of());

        assertThat(tables.rows("SELECT released FROM call_screen ORDER BY seq")).containsExactly("1", "0");
    }
}
