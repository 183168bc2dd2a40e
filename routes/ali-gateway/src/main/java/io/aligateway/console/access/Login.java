package io.aligateway.console.access;

import io.aligateway.carrier.DurableFiles;
import io.aligateway.config.ConsoleSettings;
import io.aligateway.text.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The password of the user admin, unless the configuration has its hash.
 *
 * @param password empty if it has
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
        if (settings.users().stream().anyMatch(user -> user.name().equals(USER))) {
            return new Login("", null);
        }
        Path file = data.resolve("console-password");
        String password =
                Files.exists(file) ? Encoding.decode(Files.readAllBytes(file)).strip() : "";
        if (password.isEmpty()) {
            password = Hashes.random(PASSWORD_BYTES);
            DurableFiles.writePrivate(file, password);
        }
        return new Login(password, file);
    }

    @Override
    public String toString() {
        return USER;
    }
}
