package io.aligateway.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Lets writers that arrive while the disk is busy share the next commit. One that comes alone waits for nobody. */
public final class GroupCommit {

    private static final class Group {
        final List<Store.Work<?>> works = new ArrayList<>();
        final CompletableFuture<Optional<RuntimeException>> failure = new CompletableFuture<>();
    }

    private final Store store;
    private final Executor committer = Background.onDemand("group-commit");
    private Group gathering = new Group();

    public GroupCommit(Store store) {
        this.store = store;
    }

    /** As {@link Store#write}. The work may run on another writer's thread, and if one of a group fails, all do. */
    public void write(Store.Work<?> work) {
        Optional<RuntimeException> failure = join(work, Runnable::run).failure.join();
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    /** As {@link #write}, without waiting. The result completes on the thread that has made the commit, with its failure if it had one. */
    public CompletableFuture<Optional<RuntimeException>> submit(Store.Work<?> work) {
        return join(work, committer).failure.copy();
    }

    /** A group's first member sees to its commit. */
    private Group join(Store.Work<?> work, Executor leader) {
        Group group;
        boolean first;
        synchronized (this) {
            group = gathering;
            first = group.works.isEmpty();
            group.works.add(work);
        }
        if (first) {
            leader.execute(() -> commit(group));
        }
        return group;
    }

    private void commit(Group group) {
        try {
            store.write(sql -> {
                seal(group);
                for (Store.Work<?> work : group.works) {
                    work.run(sql);
                }
                return group;
            });
            group.failure.complete(Optional.empty());
        } catch (RuntimeException e) {
            group.failure.complete(Optional.of(e));
        } finally {
            seal(group);
            // After an Error, such as a lack of memory, the others must not wait for ever.
            if (!group.failure.isDone()) {
                group.failure.complete(Optional.of(new IllegalStateException("the commit was broken off")));
            }
        }
    }

    private synchronized void seal(Group group) {
        if (gathering == group) {
            gathering = new Group();
        }
    }
}
