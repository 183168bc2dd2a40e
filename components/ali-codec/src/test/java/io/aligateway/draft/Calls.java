package io.aligateway.draft;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Kind;
import java.util.List;
import java.util.Random;

/** Invented calls. Those of {@code oneTown} are as alike as a real capture's: one place, one day, one carrier. */
record Calls(Random random, boolean oneTown) {

    static final List<String> TOWNS = List.of("QUILLFORD", "LA SAMPLA", "PORT EXAMPLE", "NEW MOCKHAM HEIGHTS", "OAKBY");
    static final List<String> STREETS =
            List.of("QUARRY LAKE RD", "ELM CT", "LONG MEADOW AVE", "OLD TANNERY BROOK RD", "5TH ST NE");
    static final List<String> NAMES =
            List.of("DOE, JANE", "COIN LAUNDRY CO", "ROE RICHARD X", "LAKESIDE BAIT AND TACKLE");
    static final List<String> CARRIERS = List.of("ACMETEL MOBILITY", "CELL ONE 800-555-0111", "ZEPHYR");

    String any(List<String> texts) {
        return texts.get(random.nextInt(texts.size()));
    }

    private String local(List<String> texts) {
        return oneTown ? texts.get(0) : any(texts);
    }

    private String number(int from, int to) {
        return String.valueOf(random.nextInt(from, to));
    }

    /** Half are mobile, with a position. */
    AliRecord call(int index) {
        boolean mobile = index % 2 == 0;
        String area = local(List.of("906", "518", "406"));
        String phone = area + "555" + number(2000, 9999);
        AliRecord.Builder call = AliRecord.builder(Kind.ALI)
                .set(Field.POSITION, number(10, 30))
                .set(Field.NUMBER, phone)
                .set(Field.CALLBACK_NUMBER, phone)
                .set(Field.PILOT_NUMBER, mobile ? area + "55501" + number(10, 14) : phone)
                .set(
                        Field.CLASS_OF_SERVICE,
                        any(mobile ? List.of("WPH2", "WPH2", "WPH1") : List.of("RESD", "BUSN", "VOIP")))
                .set(Field.DATE, oneTown ? "2026-03-09" : "2026-0" + number(1, 10) + "-" + number(10, 29))
                .set(Field.TIME, number(10, 24) + ":" + number(10, 60) + ":" + number(10, 60))
                .set(Field.CUSTOMER_NAME, mobile ? local(CARRIERS) : any(NAMES))
                .set(Field.COMPANY_ID, local(List.of("SMPL", "ACMET", "ZPH")))
                .set(Field.ESN, oneTown ? "417" : number(1, 999))
                .set(Field.HOUSE_NUMBER, number(1, random.nextBoolean() ? 100 : 20_000))
                .set(Field.PREFIX_DIRECTIONAL, any(List.of("", "", "N", "SW")))
                .set(Field.STREET, any(STREETS))
                .set(Field.COMMUNITY, local(TOWNS))
                .set(Field.STATE, local(List.of("MI", "NY", "OR", "AZ", "TX")))
                .set(
                        Field.LOCATION,
                        mobile ? any(List.of("NW SECTOR", "S SECTOR")) : any(List.of("", "APT 214", "FL 2")))
                .set(Field.COMMENTS, any(List.of("", "", "GATE AT REAR")))
                .set(Field.PSAP, local(TOWNS) + " 911")
                .set(Field.POLICE, local(TOWNS) + " PD")
                .set(Field.FIRE, local(TOWNS) + " FD")
                .set(Field.EMS, local(List.of("MEDIVAN", "RESCUE 4")));
        if (mobile) {
            call.set(Field.SERVICE, "wireless")
                    .set(
                            Field.LATITUDE,
                            (oneTown
                                    ? "46.5" + number(10_000, 99_999)
                                    : number(26, 49) + "." + number(100_000, 999_999)))
                    .set(
                            Field.LONGITUDE,
                            (oneTown
                                    ? "-87.3" + number(10_000, 99_999)
                                    : "-" + number(70, 124) + "." + number(100_000, 999_999)))
                    .set(Field.UNCERTAINTY_METERS, number(3, random.nextBoolean() ? 100 : 3000))
                    .set(Field.CONFIDENCE_PERCENT, any(List.of("90", "95", "68")))
                    .set(Field.ELEVATION, any(List.of("", "203", "1412", "7")))
                    .set(
                            Field.GEO_SOURCE,
                            "WPH2".equals(call.get(Field.CLASS_OF_SERVICE)) && index % 3 != 0 ? "caller" : "cell-site");
        }
        return call.build();
    }
}
