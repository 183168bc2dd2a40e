package io.aligateway.ng911.location;

import io.aligateway.meaning.LocationMethod;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.ng911.data.ServiceTable;
import org.jspecify.annotations.Nullable;

/** Gives a record its class of service, and says whose its position is. Either place is null if the document has none. */
record Classifier(Presence.@Nullable Place position, Presence.@Nullable Place address, AliRecord.Builder record) {

    /** A wireless class that says nothing about whose the location is. */
    private static final String NO_PHASE = "CELL";

    void classify(ServiceTable.@Nullable Service service, ServiceTable table) {
        Presence.Place shown = position != null ? position : address;
        LocationMethod.Basis basis = shown == null ? LocationMethod.Basis.DOUBTFUL : shown.basis();
        // Only a wireless class can tell a screen's reader that the location is a tower's.
        boolean wireless = basis == LocationMethod.Basis.TOWER
                || (service == null ? basis == LocationMethod.Basis.MEASURED : service.isWireless());
        if (wireless) {
            record.set(Field.SERVICE, Meaning.WIRELESS).set(Field.CLASS_OF_SERVICE, wirelessClass(basis));
        } else if (service != null) {
            record.set(Field.SERVICE, table.serviceOf(service)).set(Field.CLASS_OF_SERVICE, table.classOf(service));
        }
        if (position == null) {
            return;
        }
        switch (basis) {
            case TOWER -> record.set(Field.GEO_SOURCE, Meaning.CELL_SITE);
            case MEASURED -> record.set(Field.GEO_SOURCE, Meaning.CALLER);
            case ADDRESS -> record.set(Field.GEO_SOURCE, "address");
            case DOUBTFUL -> {
                if (!"wireline".equals(record.get(Field.SERVICE))) {
                    record.add(Finding.warning(
                            "unknown-method",
                            Field.GEO_SOURCE.path(),
                            "no method says whether the position is the caller's or a tower's"));
                }
            }
        }
    }

    private String wirelessClass(LocationMethod.Basis basis) {
        return switch (basis) {
            case TOWER -> "WPH1";
            case MEASURED -> position != null ? "WPH2" : "WCVC";
            case ADDRESS, DOUBTFUL -> NO_PHASE;
        };
    }
}
