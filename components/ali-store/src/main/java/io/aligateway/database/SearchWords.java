package io.aligateway.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The words that a record is found by: in lower case, without accents or punctuation, and each behind a letter that says which part
 * of the record it is from. They hold only letters and digits, so no engine takes one for an operator.
 */
final class SearchWords {
    static final char NAME = 'n';
    static final char ADDRESS = 'a';
    static final char ESN = 'e';
    static final char COMPANY = 'c';

    /** The columns that {@link #of} reads. */
    static final String COLUMNS =
            "number, customer_name, esn, company_id, concat_ws(' ', house_number, house_number_suffix, prefix_directional, street, street_suffix, post_directional, community, state, location, zip)";

    /** A shorter word, or one with a digit, must match whole: ST is not STONE, and 215 is not 2150. */
    private static final Pattern MAY_BE_A_START = Pattern.compile("\\p{L}{4,}");

    private static final Pattern SILENT = Pattern.compile("[\\p{M}'\u2019]");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

    /** People type these out, and carriers may write them either way. */
    private static final Map<String, String> ABBREVIATIONS = Stream.of(
                    "north n, south s, east e, west w, northeast ne, northwest nw, southeast se, southwest sw, street st, avenue ave, av ave, road rd, drive dr, lane ln, boulevard blvd, court ct, place pl, circle cir, highway hwy, parkway pkwy, trail trl, terrace ter, apartment apt, suite ste"
                            .split(", "))
            .collect(Collectors.toMap(
                    pair -> pair.substring(0, pair.indexOf(' ')), pair -> pair.substring(pair.indexOf(' ') + 1)));

    /** A word that is asked for, whole or as the start of one. */
    record Term(String word, boolean start) {
        boolean isIn(Set<String> words) {
            return words.contains(word) || (start && words.stream().anyMatch(other -> other.startsWith(word)));
        }
    }

    private SearchWords() {}

    /** A record's number with its words, from a row of {@link #COLUMNS}. */
    static Map.Entry<String, Set<String>> of(ResultSet row) throws SQLException {
        Set<String> words = new HashSet<>();
        split(row.getString(2)).forEach(word -> words.add(NAME + word));
        code(ESN, row.getString(3)).ifPresent(words::add);
        code(COMPANY, row.getString(4)).ifPresent(words::add);
        for (String word : split(row.getString(5))) {
            words.add(ADDRESS + word);
            words.add(ADDRESS + ABBREVIATIONS.getOrDefault(word, word));
        }
        return Map.entry(row.getString(1), words);
    }

    /** For each word of the text, the terms of which a record must have one. */
    static List<List<Term>> asked(@Nullable String text, Character... parts) {
        return split(text).stream()
                .distinct()
                .map(word -> Stream.of(parts).flatMap(part -> forms(part, word)).toList())
                .toList();
    }

    private static Stream<Term> forms(char part, String word) {
        Term typed = new Term(part + word, MAY_BE_A_START.matcher(word).matches());
        String abbreviation = part == ADDRESS ? ABBREVIATIONS.get(word) : null;
        return abbreviation == null ? Stream.of(typed) : Stream.of(typed, new Term(part + abbreviation, false));
    }

    /** An ESN or a company id is one word. An ESN is the same with or without leading zeros. */
    static Optional<String> code(char part, @Nullable String text) {
        String word = String.join("", split(text));
        return word.isEmpty()
                ? Optional.empty()
                : Optional.of(part + (part == ESN ? word.replaceFirst("^0+(?=.)", "") : word));
    }

    private static List<String> split(@Nullable String text) {
        return text == null
                ? List.of()
                : WORD.matcher(SILENT.matcher(Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFKD))
                                .replaceAll(""))
                        .results()
                        .map(MatchResult::group)
                        .toList();
    }
}
