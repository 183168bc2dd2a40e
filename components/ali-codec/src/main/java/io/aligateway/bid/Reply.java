package io.aligateway.bid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.link.Frame;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.screen.SpillDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the reply to a bid from what else a host sends: heartbeats, and screens for other positions or other numbers. */
final class Reply {

    private static final Pattern HEADER = Pattern.compile("[129](\\d{2,3}) *[\r\n]");

    private static final Pattern SEVEN_DIGITS = Pattern.compile("\\d{3}-\\d{4}");

    private Reply() {}

    /** Whether the frame is a screen or a miss. One with no header line is told from an erase by its length. */
    static boolean isOne(Frame frame) {
        String content = new String(frame.content(), ISO_8859_1);
        return frame.damage() == null && (HEADER.matcher(content).lookingAt() || content.length() > 5);
    }

    /** Why a screen or a miss is not the one that was asked for, in words that quote no number; null if it is. */
    static @Nullable String mismatch(Frame frame, Bid bid) {
        String content = new String(frame.content(), ISO_8859_1);
        Matcher header = HEADER.matcher(content);
        if (header.lookingAt() && Integer.parseInt(header.group(1)) != Integer.parseInt(bid.position())) {
            return "a reply for position " + header.group(1) + ", not " + bid.position();
        }
        return isAbout(bid.number(), frame, content) ? null : "a reply about another number";
    }

    /** A wireless screen may have the pANI only as its pilot. A wireline screen's pilot is shared by all the extensions behind it. */
    private static boolean isAbout(String number, Frame frame, String content) {
        if (SpillDecoder.anyBuiltIn().decode(frame) instanceof AliRecord screen && screen.number() != null) {
            return number.equals(screen.number())
                    || number.equals(screen.callbackNumber())
                    || (number.equals(screen.pilotNumber()) && !screen.service().equals("wireline"));
        }
        // Some hosts leave the area code out.
        String line = number.substring(3).replaceFirst("(...)", "$1[ .-]?");
        if (Meaning.firstPhoneIn(content) == null) {
            return Pattern.compile(line).matcher(content).find()
                    || !SEVEN_DIGITS.matcher(content).find();
        }
        return Pattern.compile(number.substring(0, 3) + "[) .-]{0,3}" + line)
                .matcher(content)
                .find();
    }
}
