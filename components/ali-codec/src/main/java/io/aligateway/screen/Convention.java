package io.aligateway.screen;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.Meaning;
import io.aligateway.meaning.TowerAddress;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way in which some screens pack a second meaning into a field. A layout lists those that it follows. */
enum Convention {
    /** Line 1 has the routing key, and the location field has {@code CALLBK=} and the caller's number. See {@link Callback}. */
    CALLBACK_IN_LOCATION,

    /** The number on line 1 is what routed the call, and so is the pilot number too. See {@link Dialect}. */
    PANI_ON_LINE_1,

    /** Arizona: the community starts with the cell's code, as in {@code 00103-1-001, Sedona}. See {@link TowerAddress}. */
    CELL_SITE_IN_COMMUNITY {
        @Override
        void read(AliRecord.Builder record) {
            TowerAddress.unpackCommunity(record);
        }

        @Override
        void write(AliRecord.Builder record, boolean own) {
            TowerAddress.packCommunity(record);
        }
    },

    /** California: the state of a wireless call is CW, or CX, CY or CZ where a site's sectors route to different places. */
    CALIFORNIA_STATE_CODE {
        @Override
        void read(AliRecord.Builder record) {
            String state = requireNonNullElse(record.get(Field.STATE), "").toUpperCase(Locale.ROOT);
            if (Meaning.WIRELESS_STATE_CODES.contains(state)) {
                record.set(Field.STATE, "CA").set(Field.STATE_CODE, state);
            }
        }

        @Override
        void write(AliRecord.Builder record, boolean own) {
            String code = requireNonNullElse(record.get(Field.STATE_CODE), !own && isWireless(record) ? "CW" : "");
            if ("CA".equalsIgnoreCase(record.get(Field.STATE)) && Meaning.WIRELESS_STATE_CODES.contains(code)) {
                record.set(Field.STATE, code).set(Field.STATE_CODE, null);
            }
        }
    },

    /** California: {@code LANC TB 3925 F2 SW} is a community, a Thomas Guide page and grid, and the sector's direction. */
    MAP_REFERENCE_IN_LOCATION {
        @Override
        void read(AliRecord.Builder record) {
            Matcher location = Meaning.MAP_REFERENCE.matcher(requireNonNullElse(record.get(Field.LOCATION), ""));
            if (isWireless(record) && location.find()) {
                record.set(Field.MAP_PAGE, location.group(1))
                        .set(Field.MAP_GRID, location.group(2))
                        .set(Field.SECTOR_DIRECTION, location.group(3));
            }
        }
    },

    /** Oregon: the location of a wireless call is the sector's direction, as in {@code NW SECTOR}. */
    SECTOR_IN_LOCATION {
        @Override
        void read(AliRecord.Builder record) {
            Matcher location = SECTOR.matcher(requireNonNullElse(record.get(Field.LOCATION), ""));
            if (isWireless(record) && location.matches()) {
                record.set(Field.SECTOR_DIRECTION, location.group(1));
            }
        }
    },

    /** California: a confidence of 100 marks the cell site's position, whatever the class says. */
    CONFIDENCE_100_IS_PHASE_1 {
        @Override
        void read(AliRecord.Builder record) {
            if (isWireless(record) && "100".equals(record.get(Field.CONFIDENCE_PERCENT))) {
                record.set(Field.PHASE, "1");
                if (record.get(Field.LATITUDE) != null && record.get(Field.LONGITUDE) != null) {
                    record.set(Field.GEO_SOURCE, Meaning.CELL_SITE);
                }
            }
        }
    };

    private static final Pattern SECTOR =
            Pattern.compile("(?:SECTOR +)?(NE|NW|SE|SW|N|E|S|W|OMNI)(?: +SECTOR)?", Pattern.CASE_INSENSITIVE);

    /** The names in a layout's file. */
    static List<String> keys() {
        return Arrays.stream(values())
                .map(convention -> convention.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
    }

    static Convention withKey(String key) {
        return values()[keys().indexOf(key)];
    }

    /** Unpacks the meaning from a record that has just been read. */
    void read(AliRecord.Builder record) {}

    /** Packs it into a record about to be written, which is {@code own} if this same layout read it. */
    void write(AliRecord.Builder record, boolean own) {}

    private static boolean isWireless(AliRecord.Builder record) {
        return Meaning.WIRELESS.equals(record.get(Field.SERVICE));
    }
}
