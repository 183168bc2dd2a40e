package io.aligateway.screen;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.column.Form;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the number that reaches the caller, and puts it where another layout's reader will look for it. */
final class Callback {

    private static final Pattern LABEL = Pattern.compile("CALLBK *=", Pattern.CASE_INSENSITIVE);
    private static final Pattern ALONE = Pattern.compile("CALLBK *=[\\d ().-]*", Pattern.CASE_INSENSITIVE);

    private Callback() {}

    /** On a screen with {@code ownColumns} for it, a blank there says that there is none, unless the call is wireline. */
    static void read(AliRecord.Builder record, boolean ownColumns) {
        String callback = record.get(Field.CALLBACK_NUMBER);
        String location = requireNonNullElse(record.get(Field.LOCATION), "");
        Matcher label = LABEL.matcher(location);
        if (callback == null && label.find()) {
            callback = Meaning.firstPhoneIn(location.substring(label.end()));
            if (callback == null) {
                warn(record, "unreadable-value", "no ten-digit number follows CALLBK in '" + location + "'");
            } else if (ALONE.matcher(location).matches() && isCallers(record, callback)) {
                record.set(Field.LOCATION, null);
            }
        }
        if (callback == null && (!ownColumns || "wireline".equals(record.get(Field.SERVICE)))) {
            callback = fromLine1(record);
        }
        // An ANI failure has its stand-in on line 1 and as the pilot, where a pANI would be.
        String shown = callback != null ? callback : record.get(Field.NUMBER);
        if (shown != null && Meaning.identifiesNobody(shown)) {
            warn(record, "placeholder-value", shown + " stands for an unknown number, so there is no callback number");
        }
        if (callback != null && callback.startsWith("911")) {
            warn(
                    record,
                    "handset-without-service",
                    "a callback number that starts with 911 belongs to a handset without service: it cannot be rung");
        }
        record.set(Field.CALLBACK_NUMBER, callback != null && isCallers(record, callback) ? callback : null);
    }

    private static boolean isCallers(AliRecord.Builder record, String number) {
        return !Meaning.identifiesNobody(number) && !mayBePani(record, number);
    }

    private static @Nullable String fromLine1(AliRecord.Builder record) {
        String number = record.get(Field.NUMBER);
        return number == null || mayBePani(record, number) ? null : number;
    }

    /** Unless the class says that the call is wireline, a number that equals the pilot may be a pANI, which only routes the call. */
    private static boolean mayBePani(AliRecord.Builder record, String number) {
        return !"wireline".equals(record.get(Field.SERVICE)) && number.equals(record.get(Field.PILOT_NUMBER));
    }

    /** For a layout with no columns for the callback number: it goes into the location field, or onto line 1. */
    static void write(AliRecord.Builder record, boolean inLocation, SpareRoom spare, Consumer<Finding> findings) {
        String callback = record.get(Field.CALLBACK_NUMBER);
        String location = record.get(Field.LOCATION);
        String number = record.get(Field.NUMBER);
        record.set(Field.CALLBACK_NUMBER, null);
        boolean said = location != null && LABEL.matcher(location).find();
        if (callback == null
                || callback.equals(fromLine1(record))
                || (said && callback.equals(Meaning.firstPhoneIn(location)))) {
            return;
        }
        if (inLocation) {
            if (location != null) {
                spare.takeLocation(location);
            }
            record.set(
                    Field.LOCATION,
                    "CALLBK=(" + callback.substring(0, 3) + ")" + callback.substring(3, 6) + "-"
                            + callback.substring(6));
            return;
        }
        if (record.get(Field.PILOT_NUMBER) == null) {
            record.set(Field.PILOT_NUMBER, number);
        } else if (number != null && !number.equals(record.get(Field.PILOT_NUMBER))) {
            findings.accept(Form.noPlace(Field.NUMBER.path(), number));
        }
        record.set(Field.NUMBER, callback);
    }

    private static void warn(AliRecord.Builder record, String code, String message) {
        record.add(Finding.warning(code, Field.CALLBACK_NUMBER.path(), message));
    }
}
