package io.aligateway.draft;

import io.aligateway.model.Field;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Names the phone numbers. The reader takes {@code number} for the callback number, so that name needs as much proof as the other. */
final class PhoneNaming {

    private static final String DOUBT = "a phone number; it may be the callback number or a pANI";

    /** The exchanges that are set aside for pANIs. */
    private static final Pattern PANI = Pattern.compile("\\d{3}[25]11\\d{4}");

    private PhoneNaming() {}

    static void name(List<Item> fields, Set<String> labels, Notes notes) {
        List<Item> phones =
                fields.stream().filter(item -> item.type() == Item.Type.PHONE).toList();
        nameByLabels(phones, labels);
        List<Item> open = fields.stream()
                .filter(item -> item.field() == null && mayHoldPhone(item))
                .toList();
        List<Item> callbacks = Naming.named(fields, Field.CALLBACK_NUMBER);
        List<Item> pilots = Naming.named(fields, Field.PILOT_NUMBER);
        if (!callbacks.isEmpty() && (pilots.isEmpty() || callbacks.get(0).type() == Item.Type.PHONE)) {
            if (pilots.isEmpty()) {
                namePilot(open, callbacks.get(0), notes);
            }
        } else if (open.size() == 1 && pilots.size() <= 1 && callbacks.size() <= 1 && isCallers(open.get(0), pilots)) {
            open.get(0)
                    .name(
                            Field.NUMBER,
                            pilots.isEmpty()
                                    ? "the only phone number"
                                    : "the only phone number that has no label as the pilot or the callback");
            notes.add(
                    "The reader may give the number at %s as the callback number. Check on a mobile call that it is no pANI.",
                    open.get(0).place());
        } else if (!open.isEmpty()) {
            pilots.stream()
                    .filter(pilot -> pilot.label().equalsIgnoreCase("P#") && open.size() == 1)
                    .forEach(pilot -> pilot.leaveUnnamed(DOUBT));
            notes.add(
                    "Nothing shows which phone number is the callback number, so none is named as that: see %s. Name the caller's callbackNumber, and the pANI pilotNumber.",
                    Notes.places(open));
        } else if (callbacks.isEmpty()) {
            notes.add("No columns hold a callback number in this sample.");
        }
    }

    private static void nameByLabels(List<Item> phones, Set<String> labels) {
        for (Item phone : phones) {
            Field field = phone.announced();
            // Beside ALT#, P# is the caller's phone and not the pilot.
            boolean doubtful =
                    Naming.isQualified(phone) || (phone.label().equalsIgnoreCase("P#") && labels.contains("ALT"));
            if ((field == Field.CALLBACK_NUMBER || field == Field.PILOT_NUMBER) && !doubtful) {
                phone.name(field, "a phone number after the label " + phone.label());
            } else {
                phone.leaveUnnamed(DOUBT);
            }
        }
    }

    private static void namePilot(List<Item> open, Item callback, Notes notes) {
        List<Item> routing =
                open.stream().filter(phone -> isRouting(phone, callback)).toList();
        if (routing.size() == 1) {
            routing.get(0)
                    .name(
                            Field.PILOT_NUMBER,
                            "the callback number on some screens, and another number on others, as a pANI is");
        } else if (!open.isEmpty()) {
            notes.add(
                    "The callback number has a label. Another phone number, at %s, may be the pANI: name it pilotNumber if so.",
                    Notes.places(open));
        }
    }

    /** A label for the callback number counts even if the sample has no number after it. */
    private static boolean mayHoldPhone(Item item) {
        return item.type() == Item.Type.PHONE
                || (item.type() == Item.Type.TEXT
                        && (item.announced() == Field.CALLBACK_NUMBER
                                || item.announced() == Field.PILOT_NUMBER
                                || item.values().stream()
                                        .flatMap(value ->
                                                Mark.PHONE.matcher(value).results())
                                        .anyMatch(number -> !ShapedValues.isTollFree(number.group()))));
    }

    private static boolean isCallers(Item phone, List<Item> pilots) {
        if (phone.type() != Item.Type.PHONE
                || !(phone.label().isEmpty() || phone.announced() == Field.NUMBER)
                || Naming.isQualified(phone)
                || !Tally.most(
                        phone.line().texts(),
                        text -> !DraftLine.cut(text, phone.from(), phone.to()).isBlank())) {
            return false;
        }
        List<String> numbers = digits(phone);
        if (pilots.isEmpty()) {
            // Callers differ more than the few pANIs of a centre do.
            return numbers.stream().noneMatch(number -> PANI.matcher(number).matches())
                    && 2 * Tally.distinct(numbers) > numbers.size()
                    && numbers.size() > 2;
        }
        // The reader drops a number that is also the pilot. Any other must not look more like a pANI than the pilots
        // do.
        List<String> routing = digits(pilots.get(0));
        List<String> own =
                numbers.stream().filter(number -> !routing.contains(number)).toList();
        List<String> others =
                routing.stream().filter(number -> !numbers.contains(number)).toList();
        return own.stream().noneMatch(number -> PANI.matcher(number).matches())
                && 2 * Tally.distinct(own) >= Tally.distinct(others);
    }

    /** Whether it is the caller's own number on some screens, and another on others: what routed the call. */
    private static boolean isRouting(Item phone, Item callback) {
        if (phone.type() != Item.Type.PHONE
                || callback.type() != Item.Type.PHONE
                || phone.line().isOptional()
                || callback.line().isOptional()) {
            return false;
        }
        int same = 0;
        int different = 0;
        for (int screen = 0; screen < phone.line().texts().size(); screen++) {
            String number = digitsOn(screen, phone);
            String caller = digitsOn(screen, callback);
            if (!number.isEmpty() && !caller.isEmpty()) {
                same += number.equals(caller) ? 1 : 0;
                different += number.equals(caller) ? 0 : 1;
            }
        }
        return same > 0 && different > 1;
    }

    private static String digitsOn(int screen, Item phone) {
        return DraftLine.cut(phone.line().texts().get(screen), phone.from(), phone.to())
                .replaceAll("\\D", "");
    }

    private static List<String> digits(Item phone) {
        return phone.values().stream().map(value -> value.replaceAll("\\D", "")).toList();
    }
}
