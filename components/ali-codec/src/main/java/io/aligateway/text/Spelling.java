package io.aligateway.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds what a user probably meant to type. */
public final class Spelling {

    private Spelling() {}

    /** The candidate with the least edit distance to the word, ignoring case. There must be at least one. */
    public static String nearest(String word, Collection<String> candidates) {
        return nearest(word, candidates, 1).get(0);
    }

    /** The nearest few, the nearest first. */
    public static List<String> nearest(String word, Collection<String> candidates, int count) {
        String lower = word.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .map(candidate -> Map.entry(candidate, distance(lower, candidate.toLowerCase(Locale.ROOT))))
                .sorted(Map.Entry.comparingByValue())
                .limit(count)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
