package io.aligateway.ng911.location;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.ng911.xml.Element;
import io.aligateway.pidf.Abbreviations;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a civic address (RFC 4119, 5139, 6848, and NENA's CLDXF) into the legacy fields. What has none is kept under {@code extra}. */
final class CivicAddress {

    private static final Pattern ZIP_PLUS_4 = Pattern.compile("(\\d{5})[ -]?(\\d{4})");

    /** The elements that no other field has taken. */
    private final Map<String, String> left = new LinkedHashMap<>();

    private final AliRecord.Builder record;

    private CivicAddress(Element address, AliRecord.Builder record) {
        this.record = record;
        address.children()
                .filter(element -> !element.text().isEmpty())
                .forEach(element -> left.merge(element.name(), element.text(), (one, other) -> one + " " + other));
    }

    /** Of an address in several languages, the first. */
    static Optional<Element> in(Element info) {
        return info.descendants("civicAddress")
                .filter(address ->
                        address.children().anyMatch(part -> !part.text().isEmpty()))
                .findFirst();
    }

    static void into(AliRecord.Builder record, Element address) {
        CivicAddress civic = new CivicAddress(address, record);
        civic.house();
        civic.street();
        civic.area();
        if (record.get(Field.CUSTOMER_NAME) == null) {
            record.set(Field.CUSTOMER_NAME, civic.take("NAM"));
        }
        civic.location();
        civic.left.forEach(record::extra);
    }

    private void house() {
        String number = take("HNP") + take("HNO");
        String whole = take("HNC");
        String suffix = take("HNS");
        record.set(Field.HOUSE_NUMBER, number.isEmpty() ? whole : number)
                .set(Field.HOUSE_NUMBER_SUFFIX, number.isEmpty() && !whole.isEmpty() ? null : suffix);
    }

    /** The legacy fields have a fixed order, so a modifier takes into the name whatever stands between. */
    private void street() {
        String name = take(left.containsKey("RD") ? "RD" : "A6");
        String before = take("PRM");
        String after = take("POM");
        String prefix = Abbreviations.DIRECTIONALS.abbreviated(take("PRD"));
        String type = Abbreviations.STREET_TYPES.abbreviated(take("STS"));
        String post = Abbreviations.DIRECTIONALS.abbreviated(take("POD"));
        boolean ownSuffix = after.isEmpty() && !name.isEmpty();
        record.set(Field.PREFIX_DIRECTIONAL, before.isEmpty() ? prefix : null)
                .set(
                        Field.STREET,
                        joined(
                                before,
                                before.isEmpty() ? "" : prefix,
                                take("STP"),
                                take("STPS"),
                                name,
                                ownSuffix ? "" : joined(type, post, after)))
                .set(Field.STREET_SUFFIX, ownSuffix ? type : null)
                .set(Field.POST_DIRECTIONAL, ownSuffix ? post : null);
    }

    private void area() {
        left.remove("country", "US");
        record.set(Field.STATE, Abbreviations.STATES.abbreviated(take("A1")));
        // CLDXF has this word in A3 for a place outside any municipality.
        Stream.of("A3", "A4", "PCN")
                .filter(name -> left.containsKey(name) && !"Unincorporated".equalsIgnoreCase(left.get(name)))
                .findFirst()
                .ifPresent(name -> record.set(Field.COMMUNITY, take(name)));
        String zip = take("PC");
        Matcher longer = ZIP_PLUS_4.matcher(zip);
        record.set(Field.ZIP, longer.matches() ? longer.group(1) : zip)
                .set(Field.ZIP_PLUS_4, longer.matches() && !left.containsKey("PCE") ? longer.group(2) : take("PCE"));
    }

    /** A screen may have 20 columns for it, so what finds the door comes first. */
    private void location() {
        String unitType = Abbreviations.SITE_PARTS.abbreviated(take("UNIT_PRETYPE"));
        String unit = unitType.isEmpty() ? labelled("UNIT", "UNIT_VALUE") : joined(unitType, take("UNIT_VALUE"));
        record.set(
                Field.LOCATION,
                joined(
                        labelled("BLDG", "BLD"),
                        labelled("WING", "WING"),
                        labelled("FL", "FLR"),
                        unit.isEmpty() ? labelled("UNIT", "UNIT") : unit,
                        labelled("RM", "ROOM"),
                        labelled("SEC", "SECTION"),
                        labelled("ROW", "ROW"),
                        labelled("SEAT", "SEAT"),
                        take("LOC"),
                        labelled("MP", "MP"),
                        labelled("POLE", "PN"),
                        take("DT"),
                        take("RDSEC"),
                        take("RDBR"),
                        take("RDSUBBR"),
                        take("SITE"),
                        take("SUBSITE"),
                        take("LMK"),
                        take("NAM"),
                        take("PLC")));
    }

    /** A bare value such as {@code 2} gets its label. One that has its own, such as {@code Floor 2}, gets that abbreviated. */
    private String labelled(String label, String name) {
        String value = take(name);
        int space = value.indexOf(' ');
        if (space > 0) {
            return Abbreviations.SITE_PARTS.abbreviated(value.substring(0, space)) + value.substring(space);
        }
        return value.isEmpty() ? "" : label + " " + value;
    }

    private String take(String name) {
        return requireNonNullElse(left.remove(name), "");
    }

    private static String joined(String... words) {
        return Stream.of(words).filter(word -> !word.isEmpty()).collect(Collectors.joining(" "));
    }
}
