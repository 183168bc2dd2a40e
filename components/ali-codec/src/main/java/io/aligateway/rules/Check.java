package io.aligateway.rules;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * One record under one pack's rules.
 *
 * @param reports whether a finding of this code is wanted, so that a costly rule need not run in vain
 */
record Check(
        AliRecord record,
        Supplier<Excerpt> source,
        NameTables tables,
        Predicate<String> reports,
        Consumer<Finding> findings) {

    /** The field's value; empty if it is absent. */
    String value(Field field) {
        return requireNonNullElse(record.get(field), "");
    }

    boolean has(Field field) {
        return record.get(field) != null;
    }

    /** Whether each character of the field's value, if it has one, passes the test. */
    boolean hasOnly(Field field, IntPredicate test) {
        String value = value(field);
        for (int i = 0; i < value.length(); i++) {
            if (!test.test(value.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** The text in each run of the field's columns; none if the record was not read from columns. */
    List<String> sent(Field field) {
        Excerpt excerpt = source.get();
        return excerpt.spans().stream()
                .filter(span -> span.field().equals(field.path()))
                .map(excerpt::text)
                .toList();
    }

    boolean isScreen() {
        return record.kind() == Kind.ALI;
    }

    boolean carriesData() {
        return Meaning.hasAddress(record);
    }

    boolean isOutside(Field field, long min, long max) {
        return has(field) && (Double.parseDouble(value(field)) < min || Double.parseDouble(value(field)) > max);
    }

    void error(String code, Field field, String remedy) {
        findings.accept(Finding.error(code, field.path(), remedy));
    }

    void warning(String code, Field field, String remedy) {
        findings.accept(Finding.warning(code, field.path(), remedy));
    }
}
