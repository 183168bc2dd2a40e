package io.aligateway.callrecord;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A date with a time, drawn as in {@code MMM/DD/YY HH:MM:SS}. {@code MMM} is a month's English name in three letters.
 *
 * @param firstYear the earliest year that two digits can mean
 */
public record TimeFormat(String picture, int firstYear) {

    private static final Pattern PARTS = Pattern.compile("YYYY|YY|MMM|MM|DD|HH|SS| +|.");
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final int CENTURY = 100;

    public TimeFormat {
        String marks = picture.replaceAll("[^A-Za-z0-9]", "").replace("THH", "HH");
        if (!marks.matches("((MMM?DD|DDMMM?)(YY|YYYY)|(YY|YYYY)MMM?DD)HHMM(SS)?")) {
            throw new IllegalArgumentException(
                    "recordTime needs a 'format' such as \"MM/DD/YY HH:MM:SS\" or \"MMM/DD/YY HH:MM\"");
        }
    }

    /** The first time in the text, or the last, as {@code 2026-05-14T13:07:22}; null if there is none, or it is impossible. */
    public @Nullable String find(String text, boolean last) {
        Matcher time = Pattern.compile(
                        "(?<!\\d)" + expression() + "(?!\\d)(?: ?(?<half>[AP])M\\b)?", Pattern.CASE_INSENSITIVE)
                .matcher(text);
        String found = null;
        while ((found == null || last) && time.find()) {
            found = spelled(time);
        }
        return found;
    }

    private String expression() {
        return PARTS.matcher(picture)
                .results()
                .map(part -> switch (part.group()) {
                    case "YYYY", "YY" -> "(?<year>\\d{" + part.group().length() + "})";
                    case "MMM" -> "(?<month>[a-z]{3})";
                    case "MM" -> part.start() > picture.indexOf("HH") ? "(?<minute>\\d\\d)" : "(?<month>\\d\\d?)";
                    case "DD" -> "(?<day>\\d\\d?)";
                    case "HH" -> "(?<hour>\\d\\d?)";
                    case "SS" -> "(?<second>\\d\\d)";
                    default -> part.group().isBlank() ? " +" : Pattern.quote(part.group());
                })
                .collect(Collectors.joining());
    }

    private @Nullable String spelled(Matcher time) {
        String year = time.group("year");
        int name = MONTHS.indexOf(time.group("month").toLowerCase(Locale.ROOT));
        int hour = number(time, "hour");
        if (time.group("half") != null && hour <= 12) {
            hour = hour % 12 + (time.group("half").equalsIgnoreCase("P") ? 12 : 0);
        }
        try {
            return LocalDateTime.of(
                            year.length() == 2
                                    ? firstYear + Math.floorMod(Integer.parseInt(year) - firstYear, CENTURY)
                                    : Integer.parseInt(year),
                            picture.contains("MMM") ? (name % 3 == 0 ? name / 3 + 1 : 0) : number(time, "month"),
                            number(time, "day"),
                            hour,
                            number(time, "minute"),
                            picture.contains("SS") ? number(time, "second") : 0)
                    .format(DateTimeFormatter.ofPattern(
                            picture.contains("SS") ? "uuuu-MM-dd'T'HH:mm:ss" : "uuuu-MM-dd'T'HH:mm", Locale.ROOT));
        } catch (DateTimeException impossible) {
            return null;
        }
    }

    private static int number(Matcher time, String part) {
        return Integer.parseInt(time.group(part));
    }
}
