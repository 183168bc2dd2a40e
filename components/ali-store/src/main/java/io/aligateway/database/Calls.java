package io.aligateway.database;

import io.aligateway.journal.Event;
import io.aligateway.json.Delivery;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.sql.Store;
import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tables {@code ali_message} and {@code ali_bid}. */
public final class Calls {

    /** The kind of the event that audits a bid. No sink can select it. */
    public static final String BID = "bid";

    static final FieldColumns COLUMNS = new FieldColumns(
            Field.LAYOUT,
            Field.RESPONSE_TYPE,
            Field.POSITION,
            Field.NUMBER,
            Field.PILOT_NUMBER,
            Field.CALLBACK_NUMBER,
            Field.CLASS_OF_SERVICE,
            Field.SERVICE,
            Field.DATE,
            Field.TIME,
            Field.CUSTOMER_NAME,
            Field.COMPANY_ID,
            Field.COMMENTS,
            Field.ESN,
            Field.HOUSE_NUMBER,
            Field.HOUSE_NUMBER_SUFFIX,
            Field.PREFIX_DIRECTIONAL,
            Field.STREET,
            Field.STREET_SUFFIX,
            Field.POST_DIRECTIONAL,
            Field.COMMUNITY,
            Field.STATE,
            Field.LOCATION,
            Field.ZIP,
            Field.LATITUDE,
            Field.LONGITUDE,
            Field.UNCERTAINTY_METERS,
            Field.CONFIDENCE_PERCENT,
            Field.ELEVATION,
            Field.SPEED,
            Field.HEADING,
            Field.GEO_SOURCE,
            Field.PHASE,
            Field.CELL_SITE,
            Field.SECTOR,
            Field.SWITCH_ID,
            Field.SECTOR_DIRECTION,
            Field.CARRIER_PHONE,
            Field.STATE_CODE,
            Field.MAP_PAGE,
            Field.MAP_GRID,
            Field.PSAP,
            Field.POLICE,
            Field.FIRE,
            Field.EMS,
            Field.AGENCY_NOTE,
            Field.RECORD_TIME,
            Field.TRUNK,
            Field.VERTICAL_UNCERTAINTY_METERS,
            Field.GEO_METHOD);
    private static final String INSERT = COLUMNS.insert(
                    "ali_message",
                    "id",
                    "feed",
                    "received_at",
                    "journal_seq",
                    "call_id",
                    "sequence",
                    "duplicate",
                    "best_latitude",
                    "best_longitude",
                    "best_uncertainty",
                    "best_age_seconds")
            + " ON CONFLICT (id) DO NOTHING";

    private final Store store;

    Calls(Store store) {
        this.store = store;
    }

    /** Stores events of the kinds {@code ali} and {@link #BID}. One that is there already is left alone, so a redelivery does no harm. */
    public void add(List<Event> calls) {
        List<@Nullable Object[]> bids = calls.stream()
                .filter(call -> call.kind().equals(BID))
                .map(Calls::bid)
                .toList();
        List<@Nullable Object[]> screens = calls.stream()
                .filter(call -> !call.kind().equals(BID))
                .map(Calls::screen)
                .toList();
        store.write(sql -> {
            sql.batch("""
                    INSERT INTO ali_bid (id, received_at, service, peer, number, position, trunk, outcome, dynamic, findings)
                    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO NOTHING""", bids);
            sql.batch(INSERT, screens);
            return calls.size();
        });
    }

    private static @Nullable Object[] bid(Event call) {
        Map<String, Object> tree = Trees.read(call.json());
        return new @Nullable Object[] {
            call.id(),
            call.receivedAt(),
            call.source(),
            tree.get("peer"),
            tree.get("number"),
            tree.get("position"),
            tree.get("trunk"),
            tree.get("outcome"),
            tree.get("dynamic"),
            tree.get("findings") instanceof List<?> findings ? Trees.write(findings) : null
        };
    }

    private static @Nullable Object[] screen(Event call) {
        Delivery.Parsed parsed = Delivery.read(call.json());
        Map<String, Object> tree = parsed.keys();
        return COLUMNS.values(
                (AliRecord) parsed.message(),
                call.id(),
                call.source(),
                call.receivedAt(),
                call.seq(),
                tree.get("callId"),
                tree.get("sequence"),
                tree.containsKey("duplicate") ? 1 : 0,
                Trees.at(tree, "bestFix.latitude"),
                Trees.at(tree, "bestFix.longitude"),
                Trees.at(tree, "bestFix.uncertaintyMeters"),
                Trees.at(tree, "bestFix.ageSeconds"));
    }
}
