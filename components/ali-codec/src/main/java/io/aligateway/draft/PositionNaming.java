package io.aligateway.draft;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.model.Field;
import java.util.List;
import java.util.regex.Pattern;

/** Names the latitude and the longitude: both or neither, and only if their labels and their values agree. */
final class PositionNaming {

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d*)?");
    private static final Pattern HEMISPHERE = Pattern.compile("\\.\\d+ ?[NSEW]\\b|\\b[NSEW] ?\\d+\\.");
    private static final Pattern OF_A_TOWER = Pattern.compile("(?i).*\\b(TOWER|TWR|CELL|SITE)[ _:=-]{0,2}");
    private static final Pattern SAYS_WHOSE = Pattern.compile("(?i)sure +(tower|caller)");

    private PositionNaming() {}

    static void name(List<Item> fields, Notes notes) {
        List<Item> numbers = fields.stream()
                .filter(item -> item.type() == Item.Type.COORDINATE)
                .toList();
        List<Item> latitudes =
                numbers.stream().filter(PositionNaming::isLatitude).toList();
        List<Item> longitudes =
                numbers.stream().filter(PositionNaming::isLongitude).toList();
        numbers.forEach(item -> item.leaveUnnamed("the form of a coordinate"));
        int sources = Naming.named(fields, Field.GEO_SOURCE).size();
        if (numbers.isEmpty()) {
            notes.add("No columns hold coordinates in this sample. If the screen has them, capture some mobile calls.");
        } else if (latitudes.size() != 1 || longitudes.size() != 1) {
            notes.add(
                    "The numbers at %s are not clearly one latitude and one longitude, so none is named.",
                    Notes.places(numbers));
        } else if (hasHemisphere(longitudes.get(0))) {
            notes.add(
                    "The numbers at %s have a letter for the hemisphere, so they are not named. Name each with its letter within its columns.",
                    Notes.places(numbers));
        } else if (sources > 1
                || numbers.stream().anyMatch(PositionNaming::followsTower)
                || (sources == 0 && fields.stream().anyMatch(PositionNaming::saysWhose))) {
            notes.add(
                    "The position at %s may be a tower's, whatever the class says, so it is not named. Name it together with geo.source.",
                    Notes.places(numbers));
        } else {
            name(latitudes.get(0), Field.LATITUDE, "latitude");
            name(longitudes.get(0), Field.LONGITUDE, "longitude");
            if (sources == 0) {
                notes.add(
                        "Only the class of service says whether a position is the caller's or a tower's. If the screen says so too, name that geo.source.");
            }
        }
    }

    private static void name(Item item, Field field, String word) {
        item.name(
                field,
                "the form and range of a " + word
                        + (item.announced() == field ? ", after the label " + item.label() : ""));
    }

    private static boolean isLatitude(Item item) {
        return item.announced() != Field.LONGITUDE && isWithin(item, 13, 72);
    }

    /** Some senders leave the sign out, which only a label makes up for. */
    private static boolean isLongitude(Item item) {
        return item.announced() != Field.LATITUDE
                && (isWithin(item, -180, -52) || (item.announced() == Field.LONGITUDE && isWithin(item, 65, 180)));
    }

    /** Of the places that dial 911. Zero stands for no position. */
    private static boolean isWithin(Item item, double least, double most) {
        List<Double> values = item.values().stream()
                .filter(value -> NUMBER.matcher(value).matches())
                .map(Double::valueOf)
                .filter(value -> value != 0)
                .toList();
        return !values.isEmpty() && Tally.nearlyAll(values, value -> value >= least && value <= most);
    }

    private static boolean hasHemisphere(Item item) {
        return item.values().stream().noneMatch(value -> value.startsWith("-") || value.startsWith("+"))
                && item.line().texts().stream()
                        .anyMatch(text -> HEMISPHERE
                                .matcher(DraftLine.cut(text, item.from() - 3, item.to() + 3))
                                .find());
    }

    private static boolean followsTower(Item item) {
        Item label = requireNonNullElse(item.labelItem(), item);
        return Tally.most(
                item.line().texts(),
                text -> OF_A_TOWER
                        .matcher(DraftLine.cut(text, label.from() - 10, label.from()))
                        .matches());
    }

    private static boolean saysWhose(Item item) {
        return item.type() == Item.Type.TEXT
                && item.values().stream()
                        .anyMatch(value -> SAYS_WHOSE.matcher(value).find());
    }
}
