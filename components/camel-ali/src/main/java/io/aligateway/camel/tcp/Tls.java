package io.aligateway.camel.tcp;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.text.Failures;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.apache.camel.support.jsse.SSLContextParameters;
import org.jspecify.annotations.Nullable;

/** An endpoint's TLS settings, loaded. */
record Tls(AliTcpEndpoint endpoint, SSLContext context) {

    /** Null if the endpoint uses none. */
    static @Nullable Tls of(AliTcpEndpoint endpoint) {
        SSLContextParameters parameters = endpoint.getSslContextParameters();
        if (!endpoint.isTls()) {
            if (parameters != null
                    || endpoint.getKeyStore() != null
                    || endpoint.getTrustStore() != null
                    || endpoint.isNeedClientAuth()) {
                throw new IllegalArgumentException(
                        "the TLS options need tls=true; without it the link would be in the clear");
            }
            return null;
        }
        if (parameters == null
                && endpoint.getMode() == AliTcpEndpoint.Mode.LISTEN
                && (endpoint.getKeyStore() == null
                        || endpoint.isNeedClientAuth() != (endpoint.getTrustStore() != null))) {
            throw new IllegalArgumentException(
                    "listening with TLS needs a keyStore; to ask for client certificates, set both needClientAuth=true and a trustStore");
        }
        try {
            return new Tls(
                    endpoint,
                    parameters != null
                            ? parameters.createSSLContext(endpoint.getCamelContext())
                            : fromStores(endpoint));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("cannot set up TLS: " + Failures.describe(e), e);
        }
    }

    private static SSLContext fromStores(AliTcpEndpoint endpoint) throws GeneralSecurityException, IOException {
        KeyManager[] keys = null;
        TrustManager[] trust = null;
        if (endpoint.getKeyStore() != null) {
            char[] password =
                    requireNonNullElse(endpoint.getKeyStorePassword(), "").toCharArray();
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(load(endpoint.getKeyStore(), password), password);
            keys = factory.getKeyManagers();
        }
        if (endpoint.getTrustStore() != null) {
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(load(
                    endpoint.getTrustStore(),
                    requireNonNullElse(endpoint.getTrustStorePassword(), "").toCharArray()));
            trust = factory.getTrustManagers();
        }
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys, trust, null);
        return context;
    }

    private static KeyStore load(String file, char[] password) throws GeneralSecurityException, IOException {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(in, password);
            return store;
        } catch (IOException e) {
            throw new IOException(file + ": " + Failures.describe(e), e);
        }
    }

    SslHandler newHandler() {
        boolean dialling = endpoint.getMode() == AliTcpEndpoint.Mode.CONNECT;
        SSLEngine engine =
                dialling ? context.createSSLEngine(endpoint.getHost(), endpoint.getPort()) : context.createSSLEngine();
        engine.setUseClientMode(dialling);
        if (dialling) {
            SSLParameters parameters = engine.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            engine.setSSLParameters(parameters);
        } else if (endpoint.isNeedClientAuth()) {
            engine.setNeedClientAuth(true);
        }
        return new SslHandler(engine);
    }
}
