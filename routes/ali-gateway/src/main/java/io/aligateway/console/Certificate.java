package io.aligateway.console;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.secret.Sha256;
import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import org.springframework.boot.autoconfigure.ssl.PemSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.core.NestedExceptionUtils;

/**
 * The console's certificate with its key, as they were read at one moment.
 *
 * @param digest the SHA-256 of the certificate itself
 * @param chain the text of its file, which also has those that vouch for it
 */
record Certificate(SslBundle bundle, String digest, String chain) {
    /** Throws an {@link IllegalArgumentException} if the two files are unreadable, or do not belong together. */
    static Certificate read(ConsoleSettings.Tls files) {
        try {
            PemSslBundleProperties pem = new PemSslBundleProperties();
            String chain = Encoding.decode(Files.readAllBytes(files.certificate()));
            pem.getKeystore().setCertificate(chain);
            pem.getKeystore().setPrivateKey(Encoding.decode(Files.readAllBytes(files.key())));
            pem.getKeystore().setVerifyKeys(true);
            SslBundle bundle = PropertiesSslBundle.get(pem);
            KeyStore keys = bundle.getStores().getKeyStore();
            return new Certificate(
                    bundle,
                    Sha256.of(keys.getCertificate(keys.aliases().nextElement()).getEncoded()),
                    chain);
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            throw new IllegalArgumentException(
                    "the console cannot use " + files.certificate() + " with " + files.key() + ": "
                            + Failures.describe(NestedExceptionUtils.getMostSpecificCause(e)),
                    e);
        }
    }
}
