package io.aligateway.console.api;

import io.aligateway.tree.Trees;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which page of a list is asked for.
 *
 * @param after the {@code next} of the page before; null for the first
 */
record Paging(@Nullable String after, int limit) {

    private static final int USUAL = 50;
    private static final int MAX = 500;

    static Paging of(Map<String, String> query) {
        String limit = query.getOrDefault("limit", "" + USUAL);
        if (!limit.matches("[1-9]\\d{0,2}") || Integer.parseInt(limit) > MAX) {
            throw new IllegalArgumentException("'limit' must be from 1 to " + MAX);
        }
        return new Paging(query.get("after"), Integer.parseInt(limit));
    }

    /** For a list that is ordered by a number. */
    long after(long first) {
        if (after != null && !after.matches("\\d{1,18}")) {
            throw new IllegalArgumentException("'after' must be the 'next' of the page before");
        }
        return after == null ? first : Long.parseLong(after);
    }

    /** One more than a page holds, which shows whether another follows. */
    int wanted() {
        return limit + 1;
    }

    /** {@code key} names the value of an item that the next page starts behind. */
    Map<String, Object> page(List<Map<String, Object>> found, String key) {
        return found.size() > limit
                ? Trees.of(
                        "items",
                        found.subList(0, limit),
                        "next",
                        String.valueOf(found.get(limit - 1).get(key)))
                : Trees.of("items", found);
    }
}
