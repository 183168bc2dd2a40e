package io.aligateway.carrier;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** What the name of a carrier's file says, and how it is made safe to keep. */
public final class FileNames {
    /** Files that are still being written, and those that Windows and Office leave in any folder. */
    public static final String PASSED_OVER =
            "(?i)[.].*|~[$].*|Thumbs[.]db|desktop[.]ini|.*[.](part|filepart|partial|crdownload|tmp)";

    private static final Pattern PATTERN = Pattern.compile(PASSED_OVER, Pattern.DOTALL);

    private FileNames() {}

    public static boolean isPassedOver(String name) {
        return PATTERN.matcher(name).matches();
    }

    /** A file's name. If the system's locale cannot read its bytes, they are written as in a URL, such as {@code a%F1o.dat}. */
    static String of(Path file) {
        String name = file.getFileName().toString();
        return name.indexOf('\uFFFD') < 0
                ? name
                : file.toUri().getRawPath().replaceFirst("/$", "").replaceFirst(".*/", "");
    }

    /** A name that has come over the network, as the system's locale can write it. */
    static String local(String name) {
        try {
            return Path.of(name).getFileName().toString();
        } catch (InvalidPathException e) {
            return URLEncoder.encode(name.replaceFirst(".*/", ""), UTF_8);
        }
    }

    /** SFTP's client would take these characters for a pattern. */
    static String remote(String name) {
        return name.replaceAll("[?*\\\\]", "_");
    }
}
