package io.aligateway.database;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.sql.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a number's records stand in the order in which carriers sent them. A replayed record stands where it first came. */
final class Arrivals {

    static final Comparator<Place> ORDER = Comparator.comparingLong(Place::seq).thenComparingLong(Place::record);

    /** A record of a file. The {@code seq} of a file that the database does not have is 0. */
    record Place(
            String fileId,
            long seq,
            String carrier,
            String name,
            @Nullable Long cycle,
            boolean corrected,
            long record) {

        Place at(long other) {
            return new Place(fileId, seq, carrier, name, cycle, corrected, other);
        }

        /** Above 0 if this one's cycle counter says that it is the later, and 0 if the counters say nothing. */
        private long cyclesAfter(Place other) {
            return cycle != null && other.cycle != null && carrier.equals(other.carrier)
                    ? Replays.cyclesAhead(cycle, other.cycle)
                    : 0;
        }
    }

    /**
     * A record that was applied or refused.
     *
     * @param errorId its entry in the error channel; null if it was applied
     */
    record Arrival(Place place, String function, @Nullable String errorId) {

        /** Whether an earlier record would undo it. A delete counts even if it found nothing to delete. */
        boolean isFinal() {
            return errorId == null || function.equals("D");
        }

        String describe() {
            if (place.corrected()) {
                return "an admin has corrected the record since";
            }
            return "a later "
                    + Map.of("I", "insert", "C", "change", "D", "delete", "M", "migrate")
                            .get(function) + " of the number has come, in " + place.name() + ", record "
                    + place.record();
        }
    }

    private record File(Place place, @Nullable Place heldAs) {}

    private final Session sql;
    private final Map<String, File> files = new HashMap<>();

    Arrivals(Session sql) {
        this.sql = sql;
    }

    /** Whether the file is a held one that has been released, and not one made of refused records. */
    boolean wasHeld(String fileId) throws SQLException {
        return file(fileId).heldAs() != null;
    }

    /** Where this record first came. */
    Place placeOf(String fileId, long record) throws SQLException {
        File file = file(fileId);
        if (file.heldAs() != null || !file.place().name().startsWith(CarrierFile.REPLAY_PREFIX)) {
            return requireNonNullElse(file.heldAs(), file.place()).at(record);
        }
        return sql.first(
                        "SELECT file_id, file_record FROM replayed_record WHERE carrier = ? AND name = ? AND record = ?",
                        row -> file(row.getString(1)).place().at(row.getLong(2)),
                        file.place().carrier(),
                        file.place().name(),
                        record)
                .orElse(file.place().at(record));
    }

    /**
     * What has come for the number since this record, the latest first. An unlock, and another carrier's delete, are left out: they
     * make way for a record. So is whatever was refused of another carrier.
     */
    List<Arrival> after(String fileId, long record, String number) throws SQLException {
        Place own = placeOf(fileId, record);
        // What a held file waited for, and the insert that a change lacked, arrive later and were sent earlier.
        boolean held = wasHeld(fileId);
        List<Arrival> later = new ArrayList<>();
        for (Arrival arrival : sql.list(
                """
                SELECT file_id, file_record, function_code, 1 FROM ali_record_history h WHERE %s AND function_code <> 'U'
                UNION ALL SELECT file_id, record, function_code, 0 FROM carrier_file_rejection
                WHERE number = ? AND function_code IN ('I', 'C', 'D', 'M') AND code <> ?""".formatted(History.isOfNumber(sql.engine())),
                row -> new Arrival(
                        placeOf(row.getString(1), row.getLong(2)),
                        row.getString(3),
                        row.getInt(4) == 1 ? null : row.getString(1) + ":" + row.getLong(2)),
                number,
                number,
                Refusal.BAD_COMPANY_ID.code())) {
            boolean replacedTheRecord =
                    arrival.errorId() == null && !arrival.function().equals("D");
            if ((replacedTheRecord || arrival.place().carrier().equals(own.carrier()))
                    && isLater(arrival.place(), own, held || arrival.function().equals("I"))) {
                later.add(arrival);
            }
        }
        later.sort(Comparator.comparing(Arrival::place, ORDER.reversed()));
        return later;
    }

    private static boolean isLater(Place other, Place own, boolean byCycle) {
        long cycles = other.cyclesAfter(own);
        return cycles > 0 || (ORDER.compare(other, own) > 0 && !(byCycle && cycles < 0));
    }

    private File file(String id) throws SQLException {
        File file = files.get(id);
        if (file == null) {
            Place place = sql.first("SELECT * FROM carrier_file WHERE id = ?", Arrivals::place, id)
                    .orElse(new Place(id, 0, "", "", null, false, 0));
            Optional<Place> held = place.name().startsWith(CarrierFile.REPLAY_PREFIX)
                    ? sql.first("""
                            SELECT held.* FROM carrier_file held JOIN carrier_file again ON again.carrier = held.carrier AND again.sha256 = held.sha256
                            WHERE again.id = ? AND held.code = 'cycle-gap' ORDER BY held.seq""", Arrivals::place, id)
                    : Optional.empty();
            file = new File(place, held.orElse(null));
            files.put(id, file);
        }
        return file;
    }

    private static Place place(ResultSet row) throws SQLException {
        return new Place(
                row.getString("id"),
                row.getLong("seq"),
                row.getString("carrier"),
                row.getString("name"),
                Session.nullableLong(row, "cycle_counter"),
                row.getString("corrected_by") != null,
                0);
    }
}
