package io.aligateway.destination;

import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import org.apache.camel.support.jsse.KeyManagersParameters;
import org.apache.camel.support.jsse.KeyStoreParameters;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.apache.camel.support.jsse.TrustManagersParameters;
import org.jspecify.annotations.Nullable;

/** The certificate that a sink shows to its webhook, and those that it trusts. Either store may be absent. */
public record WebhookTls(
        @Nullable KeyStore keys,
        String keyPassword,
        @Nullable KeyStore trusted) {
    /**
     * Reads a PKCS12 or JKS file.
     *
     * @throws IllegalArgumentException if it is none, or has another password
     */
    public static KeyStore read(Path file, String password) {
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(in, password.toCharArray());
            return store;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(
                    "cannot read " + file + " as a PKCS12 or JKS file: " + Failures.describe(e), e);
        }
    }

    SSLContextParameters parameters() {
        SSLContextParameters tls = new SSLContextParameters();
        if (keys != null) {
            tls.setKeyManagers(new KeyManagersParameters());
            tls.getKeyManagers().setKeyStore(of(keys));
            tls.getKeyManagers().setKeyPassword(keyPassword);
        }
        if (trusted != null) {
            tls.setTrustManagers(new TrustManagersParameters());
            tls.getTrustManagers().setKeyStore(of(trusted));
        }
        return tls;
    }

    private static KeyStoreParameters of(KeyStore store) {
        KeyStoreParameters parameters = new KeyStoreParameters();
        parameters.setKeyStore(store);
        return parameters;
    }

    @Override
    public String toString() {
        return "WebhookTls";
    }
}
