package io.aligateway.part;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** The parts that a gateway has now, in the order in which they are shown. Thread-safe. */
public final class Parts {
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Lock changes = new ReentrantLock();
    private volatile List<Part<?>> all = List.of();

    /** Held by whoever starts, changes, pauses or stops parts of a running gateway. */
    public Lock changes() {
        return changes;
    }

    public List<Part<?>> all() {
        return all;
    }

    public Optional<Part<?>> find(PartId id) {
        return all.stream().filter(part -> part.id().equals(id)).findFirst();
    }

    /** The settings of this type with which parts are running. */
    public <S> List<S> settings(Class<S> type) {
        return all.stream()
                .<Settings>map(Part::settings)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** The listener runs now, and whenever parts have been added, changed or removed. */
    public synchronized void watch(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    /** Within a role, they keep their order. */
    public synchronized void set(List<Part<?>> parts) {
        all = parts.stream()
                .sorted(Comparator.comparing(part -> part.id().role()))
                .toList();
        listeners.forEach(Runnable::run);
    }
}
