package io.aligateway.ng911.held;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Seals what a location URI stands for into its last segment, with AES-GCM. So a URI shows nothing and cannot be forged, handing one
 * out writes nothing, and any gateway with the key can read it. Thread-safe.
 */
public final class UriSeal {

    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final SecureRandom RANDOM = new SecureRandom();

    /**
     * What a URI stands for.
     *
     * @param call the key of the call on a pANI; {@link #NO_CALL} for a fixed line
     */
    public record Subject(String number, UUID call, Instant expires) {

        public static final UUID NO_CALL = new UUID(0, 0);

        private static final int BYTES = 4 * Long.BYTES;

        /** Leaves the number out. */
        @Override
        public String toString() {
            return "Subject";
        }
    }

    private final SecretKeySpec key;

    /** The key has 32 bytes. */
    public UriSeal(byte[] key) {
        this.key = new SecretKeySpec(key, "AES");
    }

    public String seal(Subject subject) {
        byte[] nonce = new byte[NONCE_BYTES];
        RANDOM.nextBytes(nonce);
        byte[] plain = ByteBuffer.allocate(Subject.BYTES)
                .putLong(Long.parseLong(subject.number()))
                .putLong(subject.call().getMostSignificantBits())
                .putLong(subject.call().getLeastSignificantBits())
                .putLong(subject.expires().getEpochSecond())
                .array();
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(plain);
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                            .put(nonce)
                            .put(sealed)
                            .array());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java runtime has AES-GCM", e);
        }
    }

    /** Empty unless it was sealed with this key. It may have expired. */
    public Optional<Subject> open(String segment) {
        if (!segment.matches("[\\w-]{80}")) {
            return Optional.empty();
        }
        byte[] bytes = Base64.getUrlDecoder().decode(segment);
        try {
            ByteBuffer plain = ByteBuffer.wrap(cipher(Cipher.DECRYPT_MODE, Arrays.copyOf(bytes, NONCE_BYTES))
                    .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES));
            return Optional.of(new Subject(
                    String.format(Locale.ROOT, "%010d", plain.getLong()),
                    new UUID(plain.getLong(), plain.getLong()),
                    Instant.ofEpochSecond(plain.getLong())));
        } catch (GeneralSecurityException forged) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
        return cipher;
    }
}
