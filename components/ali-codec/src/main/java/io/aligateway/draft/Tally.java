package io.aligateway.draft;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Votes among the screens of a sample. */
final class Tally {

    private Tally() {}

    /** Of several that are as common, the first. The list must not be empty. */
    static <T> T commonest(List<T> values) {
        return Collections.max(counts(values.stream()).entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    /** In the order of their first appearance. */
    static <T> Map<T, Long> counts(Stream<T> values) {
        return values.collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()));
    }

    static <T> int count(List<T> values, Predicate<T> test) {
        return (int) values.stream().filter(test).count();
    }

    static <T> boolean most(List<T> values, Predicate<T> test) {
        return 2 * count(values, test) > values.size();
    }

    /** Allows for one damaged screen in twenty. */
    static <T> boolean nearlyAll(List<T> values, Predicate<T> test) {
        return count(values, test) >= values.size() - values.size() / 20;
    }

    static int distinct(List<?> values) {
        return new HashSet<>(values).size();
    }
}
