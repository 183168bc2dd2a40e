package io.aligateway.column;

import io.aligateway.model.Field;
import io.aligateway.yaml.YamlNode;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A text divided where its columns end. No cut falls within a number, or between a word such as APT and its number: what was
 * left would name another place.
 *
 * @param head what fits, with the mark in place of the rest
 */
public record Cut(String head, String rest) {

    /** Stands for what has been cut. It is plain ASCII, which a seven-bit line can carry. */
    public static final String MARK = "...";

    private static final YamlNode WORDS = YamlNode.resource(Cut.class, "short-words.yaml");
    private static final Set<String> DESIGNATORS =
            Set.copyOf(WORDS.get("designators").texts());
    private static final Map<String, Map<String, YamlNode>> SHORT_WORDS =
            WORDS.get("abbreviations").entries().entrySet().stream()
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, table -> table.getValue().entries()));

    private static final Set<String> RELATIONS =
            Set.copyOf(WORDS.get("relations").texts());

    private static final Pattern PART_OF_NUMBER = Pattern.compile(".*[\\d½¼¾].*|.,?");
    private static final Pattern ORDINAL = Pattern.compile("\\d+(ST|ND|RD|TH)", Pattern.CASE_INSENSITIVE);

    /** Letters only, and no number such as SIXTEENTH, whose start is another number. */
    private static final Pattern LONG_WORD =
            Pattern.compile("\\p{L}{5,}(?<!TEEN|TEENTH|TY|TIETH)", Pattern.CASE_INSENSITIVE);

    /** For a text that does not fit: folds spaces, then shortens words from the last to the first, and cuts only if that is not enough. */
    static Cut of(String field, String text, String mark, int width, Predicate<String> fits) {
        String[] words = text.strip().split(" +", -1);
        Map<String, YamlNode> shortWords = SHORT_WORDS.getOrDefault(field, Map.of());
        boolean street = field.equals(Field.STREET.path());
        boolean fitted = fits.test(String.join(" ", words));
        // A street's type is its last word, or stands before a last direction or number. Any earlier word is its name.
        int first =
                street ? words.length - (words[words.length - 1].matches("(?i)[NSEW]{1,2}|OMNI|\\d+\\w?") ? 2 : 1) : 0;
        for (int i = words.length - 1; i >= Math.max(first, 0) && !fitted; i--) {
            YamlNode shorter = shortWords.get(words[i].toUpperCase(Locale.ROOT));
            if (shorter != null) {
                words[i] = inCaseOf(words[i], shorter.text());
                fitted = fits.test(String.join(" ", words));
            }
        }
        String shortest = String.join(" ", words);
        if (fitted) {
            return new Cut(shortest, "");
        }
        return field.equals(Field.LOCATION.path())
                ? cutLocation(shortest, mark, width, fits)
                : cut(shortest, mark, width, !mark.isEmpty(), fits);
    }

    /** The unit at a location's end finds the door, so the words before it go first. */
    private static Cut cutLocation(String text, String mark, int width, Predicate<String> fits) {
        for (int space = text.indexOf(' ', Math.max(text.length() - width, 0));
                space > 0;
                space = text.indexOf(' ', space + 1)) {
            String unit = text.substring(space);
            if (isOwnUnit(text, space) && fits.test(mark + unit)) {
                Cut before = cut(text.substring(0, space), mark, width, false, head -> fits.test(head + unit));
                return new Cut(before.head() + unit, before.rest());
            }
        }
        return cut(text, mark, width, false, fits);
    }

    /** Whether what follows this space is a unit, such as APT 214, APT214, #7 or 12TH FL, with nothing before it that makes it a landmark. */
    private static boolean isOwnUnit(String text, int space) {
        String first = wordAround(text, space + 1);
        boolean unit = isDesignator(first.replaceFirst("-?\\d\\w*$", ""))
                ? text.substring(space).matches(".*\\d.*| \\S+ \\S")
                        && !ORDINAL.matcher(wordAround(text, space - 1)).matches()
                : ORDINAL.matcher(first).matches() && isDesignator(wordAround(text, space + first.length() + 2));
        return unit && Stream.of(text.substring(0, space).split(" ", -1)).noneMatch(Cut::isRelation);
    }

    private static boolean isRelation(String word) {
        return RELATIONS.contains(word.toUpperCase(Locale.ROOT));
    }

    /** A rest that goes on elsewhere must start with a whole word there, and so is not cut {@code withinWords}. */
    private static Cut cut(String text, String mark, int width, boolean withinWords, Predicate<String> fits) {
        for (int end = Math.min(text.length() - 1, width); end > 0; end--) {
            String head = text.substring(0, end);
            boolean allowed = text.charAt(end) == ' '
                    ? maySeparate(wordAround(text, end - 1), wordAround(text, end + 1))
                    : withinWords && maySplit(text, end);
            if (allowed && fits.test(head + mark)) {
                return new Cut(head + mark, text.substring(end).strip());
            }
        }
        return new Cut(fits.test(mark) ? mark : "", text);
    }

    private static boolean maySeparate(String before, String after) {
        boolean listed = before.matches("\\d{2,},?") && after.matches("\\d{2,},?");
        boolean oneNumber = !listed
                && PART_OF_NUMBER.matcher(before).matches()
                && PART_OF_NUMBER.matcher(after).matches();
        return !isDesignator(before)
                && !isRelation(before)
                && !oneNumber
                && !(ORDINAL.matcher(before).matches() && isDesignator(after));
    }

    private static boolean maySplit(String text, int at) {
        int start = text.lastIndexOf(' ', at) + 1;
        String word = wordAround(text, at);
        return at - start >= 2
                && LONG_WORD.matcher(word).matches()
                && !isDesignator(word)
                && (start == 0 || !isDesignator(wordAround(text, start - 2)));
    }

    private static boolean isDesignator(String word) {
        return DESIGNATORS.contains(word.toUpperCase(Locale.ROOT).replaceFirst("[.:]$", ""));
    }

    private static String wordAround(String text, int at) {
        int end = text.indexOf(' ', at);
        return text.substring(text.lastIndexOf(' ', at) + 1, end < 0 ? text.length() : end);
    }

    private static String inCaseOf(String word, String shorter) {
        return word.equals(word.toUpperCase(Locale.ROOT))
                ? shorter
                : word.charAt(0) + shorter.substring(1).toLowerCase(Locale.ROOT);
    }
}
