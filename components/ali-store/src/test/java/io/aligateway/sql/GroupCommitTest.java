package io.aligateway.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.aligateway.fixture.Tables;
import io.aligateway.fixture.Waiting;
import io.aligateway.journal.Journal;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupCommitTest {

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private SqliteStore store;
    private GroupCommit groups;
    private Tables tables;

    @BeforeEach
    void open(@TempDir Path folder) {
        store = SqliteStore.open(folder.resolve("journal.db"), "journal", Journal.VERSION);
        groups = new GroupCommit(store);
        tables = Tables.in(folder.resolve("journal.db"));
    }

    @AfterEach
    void close() {
        threads.shutdown();
        store.close();
    }

    @Test
    void writersThatMeetShareOneCommitAndReturnOnlyAfterIt() throws Exception {
        Set<Thread> committers = ConcurrentHashMap.newKeySet();

        for (Future<Integer> rowsSeen : meeting(10, name -> sql -> {
            committers.add(Thread.currentThread());
            return sql.update("INSERT INTO cursor VALUES (?, 0)", name);
        })) {
            assertThat(rowsSeen.get()).isEqualTo(10);
        }

        assertThat(committers).hasSize(1);
    }

    @Test
    void ifTheCommitFailsEveryWriterIsToldAndTheNextGroupWorks() {
        for (Future<Integer> write : meeting(5, name -> sql -> sql.update("INSERT INTO cursor VALUES ('same', 0)"))) {
            assertThatThrownBy(write::get).hasCauseInstanceOf(StoreException.class);
        }

        groups.write(sql -> sql.update("INSERT INTO cursor VALUES ('later', 0)"));

        assertThat(tables.rows("SELECT name FROM cursor")).containsExactly("later");
    }

    /** Holds the store until all of the writers wait. Each then counts the rows that others can see. */
    private List<Future<Integer>> meeting(int count, Function<String, Store.Work<?>> work) {
        List<Thread> writers = new CopyOnWriteArrayList<>();
        return store.write(held -> {
            List<Future<Integer>> writes = IntStream.range(0, count)
                    .mapToObj(index -> work.apply("writer " + index))
                    .map(each -> threads.submit(() -> {
                        writers.add(Thread.currentThread());
                        groups.write(each);
                        return tables.rows("SELECT name FROM cursor").size();
                    }))
                    .toList();
            Waiting.patiently()
                    .until(() -> writers.stream()
                                    .filter(writer -> writer.getState() == Thread.State.WAITING)
                                    .count()
                            == count);
            return writes;
        });
    }
}
