package io.aligateway.screen;

import io.aligateway.column.Cut;
import io.aligateway.column.Form;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import java.util.function.Consumer;

/** Puts what a screen's address has no room for into its comments, where a call taker still sees it. */
record SpareRoom(Form form, AliRecord.Builder record, Consumer<Finding> findings) {

    /** For a location whose columns are needed for something else. */
    void takeLocation(String location) {
        if (form.has(Field.COMMENTS)) {
            move(Field.LOCATION, location);
        } else {
            findings.accept(Form.noPlace(Field.LOCATION.path(), location));
        }
    }

    /** Takes the end of a long location, and a house number that its own columns cannot hold. */
    void takeOverflow() {
        if (!form.has(Field.COMMENTS)) {
            return;
        }
        String location = record.get(Field.LOCATION);
        Cut cut = location == null || !form.has(Field.LOCATION) ? null : form.cut(Field.LOCATION, location, Cut.MARK);
        if (cut != null && !cut.rest().isEmpty()) {
            record.set(Field.LOCATION, cut.head());
            move(Field.LOCATION, cut.rest());
        }
        String house = record.get(Field.HOUSE_NUMBER);
        if (house != null
                && form.has(Field.HOUSE_NUMBER)
                && !form.cut(Field.HOUSE_NUMBER, house, "").rest().isEmpty()) {
            move(Field.HOUSE_NUMBER, "HOUSE " + house);
        }
    }

    /** A caller's own address matters more than a comment. A tower's matters less. */
    private void move(Field from, String text) {
        String comments = record.get(Field.COMMENTS);
        findings.accept(Form.moved(from.path(), text, "the comments"));
        if (comments == null) {
            record.set(Field.COMMENTS, text);
            return;
        }
        findings.accept(Finding.warning(
                "value-moved", Field.COMMENTS.path(), "the comments share their columns with " + from.path()));
        boolean tower = Meaning.WIRELESS.equals(record.get(Field.SERVICE)) && record.get(Field.PHASE) != null;
        record.set(Field.COMMENTS, tower ? comments + " / " + text : text + " / " + comments);
    }
}
