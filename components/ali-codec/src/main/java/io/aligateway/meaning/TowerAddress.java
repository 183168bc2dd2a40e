package io.aligateway.meaning;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Address;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Arizona packs a tower's details into its address: {@code 00103-1-001, Sedona} is cell site, sector, switch and community, and
 * the sector's direction follows the street. VoLTE has no switch.
 */
public final class TowerAddress {

    private static final Pattern CELL_CODE =
            Pattern.compile("((?=[A-Za-z]*\\d)\\p{Alnum}{1,10})-(\\p{Alnum}{1,3})(?:-(\\d{1,5}))?, *(.*)");

    private static final Pattern ENDS_IN_SECTOR =
            Pattern.compile("(.*\\S) +(NE|NW|SE|SW|N|E|S|W|OMNI)", Pattern.CASE_INSENSITIVE);

    /** As in Avenue S, East Avenue S, County Rd E and State Hwy N. */
    private static final Pattern LETTERED_ROAD = Pattern.compile(
            "(?:(?:(?:[NSEW]|NORTH|SOUTH|EAST|WEST|OLD) +)?(?:AVENUE|AVE?|STREET|ROAD|RD|HIGHWAY|HWY|ROUTE|RTE?|CR|CTH)"
                    + "|(?:.* )?(?:COUNTY|CNTY|CO|STATE|TOWNSHIP|TWP|TRUNK|FARM|RANCH|US|MO|WI) +(?:ROAD|RD|HIGHWAY|HWY|ROUTE|RTE?|TRUNK))"
                    + " +[NSEW]{1,2}",
            Pattern.CASE_INSENSITIVE);

    private static final Set<String> CLASSES_WITH_CALLERS_ADDRESS = Set.of("WCVC", "WDL1", "WDL2");

    private TowerAddress() {}

    /** Whether the record says that its address is a tower's. */
    public static boolean isOne(AliRecord record) {
        String method = record.extra().get(LocationMethod.OF_ADDRESS);
        boolean byClass =
                record.kind() == Kind.NENA || record.get(Field.PHASE) != null || record.get(Field.CELL_SITE) != null;
        return record.isWireless()
                && !isCallers(record)
                && (method == null ? byClass : LocationMethod.basisOf(method) == LocationMethod.Basis.TOWER);
    }

    /** Whether a wireless record says that its address is the caller's. */
    public static boolean isCallers(AliRecord record) {
        return CLASSES_WITH_CALLERS_ADDRESS.contains(requireNonNullElse(record.classOfService(), ""))
                || LocationMethod.basisOf(record.extra().get(LocationMethod.OF_ADDRESS))
                        == LocationMethod.Basis.MEASURED;
    }

    /** Whether the letters that end a street are its name, and no direction. */
    public static boolean isLetteredRoad(String street) {
        return LETTERED_ROAD.matcher(street).matches();
    }

    /** Takes the cell's code off the community, and says whether it had one. */
    public static boolean unpackCommunity(AliRecord.Builder record) {
        Matcher community = CELL_CODE.matcher(requireNonNullElse(record.get(Field.COMMUNITY), ""));
        boolean coded = community.matches();
        if (coded) {
            record.set(Field.CELL_SITE, community.group(1))
                    .set(Field.SECTOR, community.group(2))
                    .set(Field.SWITCH_ID, community.group(3))
                    .set(Field.COMMUNITY, community.group(4));
        }
        return coded;
    }

    /** Puts the cell's code in front of the community, if it can be read from there. */
    public static void packCommunity(AliRecord.Builder record) {
        String switchId = record.get(Field.SWITCH_ID);
        String packed = record.get(Field.CELL_SITE) + "-" + record.get(Field.SECTOR)
                + (switchId == null ? "" : "-" + switchId) + ", " + requireNonNullElse(record.get(Field.COMMUNITY), "");
        if (record.get(Field.CELL_SITE) != null
                && record.get(Field.SECTOR) != null
                && CELL_CODE.matcher(packed).matches()) {
            record.set(Field.COMMUNITY, packed)
                    .set(Field.CELL_SITE, null)
                    .set(Field.SECTOR, null)
                    .set(Field.SWITCH_ID, null);
        }
    }

    /** The record with each detail in its own field. Only a cell's code in the community shows that a direction is the sector's. */
    public static AliRecord unpacked(AliRecord source) {
        if (!source.isWireless() && source.get(Field.CELL_SITE) == null) {
            return source;
        }
        AliRecord.Builder record = source.toBuilder();
        boolean readFromScreen =
                source.kind() == Kind.ALI && source.get(Field.LAYOUT) != null && source.get(Field.CELL_SITE) != null;
        boolean coded = unpackCommunity(record) || readFromScreen;
        if (source.get(Field.SECTOR_DIRECTION) != null || isCallers(source)) {
            return record.build();
        }
        Address address = source.address();
        String street = requireNonNullElse(address.street(), "");
        Matcher ending = ENDS_IN_SECTOR.matcher(street);
        if (ending.matches()
                && (ending.group(2).equalsIgnoreCase("OMNI")
                        || (coded
                                && address.streetSuffix() == null
                                && address.postDirectional() == null
                                && !isLetteredRoad(street)))) {
            record.set(Field.STREET, ending.group(1)).set(Field.SECTOR_DIRECTION, ending.group(2));
        } else if (coded && address.postDirectional() != null) {
            record.set(Field.SECTOR_DIRECTION, address.postDirectional()).set(Field.POST_DIRECTIONAL, null);
        }
        return record.build();
    }
}
