package io.aligateway.console;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.text.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The console's one account.
 *
 * @param file where a generated password is kept; null if the configuration has it
 */
public record Login(String password, @Nullable Path file) {

    public static final String USER = "admin";

    private static final int PASSWORD_BYTES = 12;

    /** The configured password; or else the one in the data folder, which is generated the first time. */
    public static Login of(ConsoleSettings settings, Path data) throws IOException {
        if (settings.password() != null) {
            return new Login(settings.password(), null);
        }
        Path file = data.resolve("console-password");
        String password =
                Files.exists(file) ? Encoding.decode(Files.readAllBytes(file)).strip() : "";
        if (password.isEmpty()) {
            byte[] secret = new byte[PASSWORD_BYTES];
            new SecureRandom().nextBytes(secret);
            password = HexFormat.of().formatHex(secret);
            Files.deleteIfExists(file);
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.writeString(file, password + "\n");
        }
        return new Login(password, file);
    }

    @Override
    public String toString() {
        return USER;
    }
}
