package io.aligateway.database;

import static java.util.Objects.requireNonNull;

import io.aligateway.sql.Store;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides which refused records may be tried again, so that none undoes what has come for its number since. */
public final class Replays {

    /**
     * A refused record, by its file and its number in that file.
     *
     * @param number the phone number; null if it has none
     */
    public record Refused(
            String fileId, long record, @Nullable String number) {}

    /**
     * The outcome for some records.
     *
     * @param admitted in the order in which they first came, which is the one to write them in
     * @param obstacles why each of the others is not
     */
    public record Decision(List<Refused> admitted, Map<Refused, String> obstacles) {}

    private static final int NEAR_CYCLES = 10;

    private final Store store;

    Replays(Store store) {
        this.store = store;
    }

    /** By how much one cycle counter is ahead of another; 0 if they are so far apart that they may have wrapped or started anew. */
    public static long cyclesAhead(long cycle, long other) {
        return Math.abs(cycle - other) <= NEAR_CYCLES ? cycle - other : 0;
    }

    /**
     * Chooses the records for a new file of this name, and keeps where each first came. The load checks them once more, since other files
     * may be ahead of it.
     *
     * @param isOpen whether the entry of the error channel with this id is open
     */
    public Decision admit(String carrier, String name, List<Refused> chosen, Predicate<String> isOpen) {
        Map<Refused, Arrivals.Place> places = new HashMap<>();
        Map<Refused, String> obstacles = new HashMap<>();
        store.read(sql -> {
            Arrivals arrivals = new Arrivals(sql);
            for (Refused record : chosen) {
                places.put(record, arrivals.placeOf(record.fileId(), record.record()));
            }
            Set<Arrivals.Place> together = Set.copyOf(places.values());
            for (Refused record : chosen) {
                if (record.number() != null) {
                    obstacle(arrivals.after(record.fileId(), record.record(), record.number()), together, isOpen)
                            .ifPresent(cause -> obstacles.put(record, cause));
                }
            }
            return obstacles;
        });
        List<Refused> admitted = chosen.stream()
                .filter(record -> !obstacles.containsKey(record))
                .sorted(Comparator.comparing(record -> requireNonNull(places.get(record)), Arrivals.ORDER))
                .toList();
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Refused record : admitted) {
            Arrivals.Place place = requireNonNull(places.get(record));
            rows.add(new Object[] {carrier, name, rows.size() + 1L, place.fileId(), place.record()});
        }
        store.write(sql -> {
            sql.update("DELETE FROM replayed_record WHERE carrier = ? AND name = ?", carrier, name);
            sql.batch(
                    "INSERT INTO replayed_record (carrier, name, record, file_id, file_record) VALUES (?, ?, ?, ?, ?)",
                    rows);
            return rows.size();
        });
        return new Decision(admitted, obstacles);
    }

    private static Optional<String> obstacle(
            List<Arrivals.Arrival> later, Set<Arrivals.Place> together, Predicate<String> isOpen) {
        return later.stream()
                .filter(Arrivals.Arrival::isFinal)
                .findFirst()
                .map(arrival -> arrival.describe() + ", and this record would undo it")
                .or(() -> later.stream()
                        .filter(arrival ->
                                !together.contains(arrival.place()) && isOpen.test(requireNonNull(arrival.errorId())))
                        .findFirst()
                        .map(arrival -> arrival.describe()
                                + ", and was refused too; replay both at once, or dismiss that one first"));
    }
}
