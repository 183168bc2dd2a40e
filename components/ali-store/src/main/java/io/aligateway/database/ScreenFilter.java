package io.aligateway.database;

import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.sql.Engine;
import io.aligateway.sql.Where;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of the stored screens are meant. A null part matches any.
 *
 * @param words each must be somewhere in the numbers, the name or the address
 * @param until the first time that is no longer meant
 * @param finding a finding's code, or {@code any}
 */
public record ScreenFilter(
        List<String> words,
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable String feed,
        @Nullable String classOfService,
        @Nullable String company,
        @Nullable String esn,
        @Nullable String finding) {
    public static final ScreenFilter ALL = new ScreenFilter(List.of(), null, null, null, null, null, null, null);

    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");
    private static final String TEXT =
            "lower(concat_ws(' ', number, callback_number, pilot_number, customer_name, house_number, house_number_suffix, prefix_directional, street, street_suffix, post_directional, community, state, zip, location))";

    /** The name and the address without a phone number's punctuation. The index {@code ali_message_with_digits} is used only for this very text. */
    private static final String UNPUNCTUATED = """
            replace(replace(replace(replace(replace(
            COALESCE(customer_name, '') || '|' || COALESCE(house_number, '') || '|' || COALESCE(house_number_suffix, '') || '|'
            || COALESCE(prefix_directional, '') || '|' || COALESCE(street, '') || '|' || COALESCE(street_suffix, '') || '|'
            || COALESCE(post_directional, '') || '|' || COALESCE(community, '') || '|' || COALESCE(location, ''),
            ' ', ''), '-', ''), '.', ''), '(', ''), ')', '')""";

    /** With no punctuation but what {@link #UNPUNCTUATED} drops. */
    private static final Pattern USUALLY_PUNCTUATED = Pattern.compile("\\+?[\\d ().-]+");

    public ScreenFilter between(@Nullable Instant start, @Nullable Instant end) {
        return new ScreenFilter(words, start, end, feed, classOfService, company, esn, finding);
    }

    /** The conditions on {@code ali_message}. */
    Where where(Engine engine) {
        Where where = new Where()
                .and("received_at >= ?", since)
                .and("received_at < ?", until)
                .and("feed = ?", feed)
                .and("(class_of_service = upper(?) OR service = lower(?))", classOfService, classOfService)
                .and("upper(company_id) = upper(?)", company)
                .and("esn = ?", esn == null ? null : esn.replaceFirst("^0+(?=.)", ""));
        if (finding != null) {
            where.and(
                    engine.position("findings", "?") + " > 0",
                    "\"code\":\"" + (finding.equals("any") ? "" : finding + '"'));
        }
        words.forEach(word -> addWord(where, engine, word));
        return where;
    }

    private static void addWord(Where where, Engine engine, String word) {
        String digits = PhoneNumbers.plain(word);
        // A name or an address may have a number with other punctuation, and the index does not know those.
        if (digits.matches("\\d{10}") && USUALLY_PUNCTUATED.matcher(word).matches()) {
            where.and(mayHavePhoneNumber(engine), digits, digits, digits, digits);
        }
        List<String> values = new ArrayList<>(spellings(word, digits));
        List<String> tests = new ArrayList<>(Collections.nCopies(values.size(), engine.position(TEXT, "?") + " > 0"));
        if (digits.matches("\\d{7,10}")) {
            tests.add(engine.position(UNPUNCTUATED, "?") + " > 0");
            values.add(digits);
        }
        where.and("(" + String.join(" OR ", tests) + ")", values.toArray());
    }

    /** Both engines fold only the case of ASCII here, so a word with other letters is tried with those in either case. */
    private static List<String> spellings(String word, String digits) {
        String lower = word.toLowerCase(Locale.ROOT);
        String asOnScreens = lower.replace('\u2019', '\'').replaceAll("\\p{Pd}", "-");
        return Stream.of(digits.matches("\\d{6,}") ? digits : lower, lower, asOnScreens)
                .flatMap(text -> Stream.of(
                        text,
                        NOT_ASCII
                                .matcher(text)
                                .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT))))
                .distinct()
                .toList();
    }

    /** Spares a search for a whole phone number the reading of every screen. */
    static String mayHavePhoneNumber(Engine engine) {
        String hasTenDigits = engine == Engine.SQLITE ? "GLOB '*" + "[0-9]".repeat(10) + "*'" : "~ '[0-9]{10}'";
        return """
                id IN (SELECT id FROM ali_message WHERE number = ? UNION ALL SELECT id FROM ali_message WHERE callback_number = ?
                UNION ALL SELECT id FROM ali_message WHERE pilot_number = ? UNION ALL SELECT id FROM ali_message WHERE carrier_phone = ?
                UNION ALL SELECT id FROM %s WHERE replace(%s, COALESCE(carrier_phone, '|'), '|') %s)""".formatted(engine.indexedBy("ali_message", "ali_message_with_digits"), UNPUNCTUATED, hasTenDigits);
    }
}
