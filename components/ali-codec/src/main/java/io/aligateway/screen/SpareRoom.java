package io.aligateway.screen;

import io.aligateway.column.Cut;
import io.aligateway.column.Form;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.function.Consumer;

/** Puts what a screen's address has no room for into its comments, where a call taker still sees it. */
record SpareRoom(Form form, AliRecord.Builder record, Consumer<Finding> findings) {

    /** For a location whose columns are needed for something else. */
    void takeLocation(String location) {
        if (!move(Field.LOCATION, location)) {
            findings.accept(Form.noPlace(Field.LOCATION.path(), location));
        }
    }

    /** Takes what is cut from a long location, and a house number that its own columns cannot hold. */
    void takeOverflow() {
        String location = record.get(Field.LOCATION);
        Cut cut = location == null || !form.has(Field.LOCATION) ? null : form.cut(Field.LOCATION, location, Cut.MARK);
        if (cut != null && !cut.rest().isEmpty() && move(Field.LOCATION, cut.rest())) {
            record.set(Field.LOCATION, cut.head());
        }
        String house = record.get(Field.HOUSE_NUMBER);
        if (house != null && form.has(Field.HOUSE_NUMBER) && !fits(Field.HOUSE_NUMBER, house)) {
            // Left in front of the street, a suffix such as 1/2 would pass for the number.
            String suffix = record.get(Field.HOUSE_NUMBER_SUFFIX);
            if (move(Field.HOUSE_NUMBER, "HOUSE " + house + (suffix == null ? "" : " " + suffix)) && suffix != null) {
                findings.accept(Form.moved(Field.HOUSE_NUMBER_SUFFIX.path(), suffix, "the comments"));
                record.set(Field.HOUSE_NUMBER_SUFFIX, null);
            }
        }
    }

    /** A comment is cut only for a number of the caller's own address, and only if that then shows whole. */
    private boolean move(Field from, String text) {
        if (!form.has(Field.COMMENTS)) {
            return false;
        }
        String comments = record.get(Field.COMMENTS);
        String shared = comments == null ? text : comments + " / " + text;
        if (comments != null && !fits(Field.COMMENTS, shared)) {
            if (record.get(Field.PHASE) != null
                    || text.chars().noneMatch(Character::isDigit)
                    || !fits(Field.COMMENTS, text + Cut.MARK)) {
                return false;
            }
            shared = text + " / " + comments;
        }
        findings.accept(Form.moved(from.path(), text, "the comments"));
        if (comments != null) {
            findings.accept(Finding.warning(
                    "value-moved", Field.COMMENTS.path(), "the comments share their columns with " + from.path()));
        }
        record.set(Field.COMMENTS, shared);
        return true;
    }

    private boolean fits(Field field, String text) {
        return form.cut(field, text, "").rest().isEmpty();
    }
}
