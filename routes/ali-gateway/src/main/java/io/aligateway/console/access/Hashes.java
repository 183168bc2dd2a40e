package io.aligateway.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.secret.Sha256;
import java.security.SecureRandom;
import java.util.HexFormat;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.crypto.password.Pbkdf2PasswordEncoder;

/** The forms in which the configuration holds passwords and tokens. */
public final class Hashes {

    private static final String PBKDF2 = "pbkdf2:";
    private static final int TOKEN_BYTES = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Salted PBKDF2 with SHA-256 and 310,000 rounds. Unlike bcrypt, it takes a password of any length. */
    private static final PasswordEncoder PASSWORDS = Pbkdf2PasswordEncoder.defaultsForSpringSecurity_v5_8();

    private Hashes() {}

    public static String ofPassword(String password) {
        return PBKDF2 + PASSWORDS.encode(password);
    }

    static boolean matches(String password, String hash) {
        return PASSWORDS.matches(password, hash.substring(PBKDF2.length()));
    }

    public static String newToken() {
        return random(TOKEN_BYTES);
    }

    /** A token is too long to guess, so its hash need not be slow. */
    public static String ofToken(String token) {
        return "sha256:" + Sha256.of(token.getBytes(UTF_8));
    }

    static String random(int bytes) {
        byte[] secret = new byte[bytes];
        RANDOM.nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }
}
