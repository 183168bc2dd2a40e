package io.aligateway.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.secret.Sha256;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Asks the API of the gateway that runs a configuration, as the system's user. */
public final class ControlClient {
    private static final int CONNECT_MILLIS = 5000;

    /** A reload waits for each changed part to finish what it has in hand. */
    private static final int ANSWER_MILLIS = 600_000;

    /** No gateway answers. */
    public static final class NotRunningException extends IOException {
        NotRunningException(Path configuration) {
            super("no gateway is running with " + configuration
                    + ", or it is still starting. A change of 'data' needs a restart");
        }
    }

    /** The gateway has understood the request, and cannot do it as things stand. */
    public static final class RefusedException extends IOException {
        RefusedException(String cause) {
            super(cause);
        }
    }

    private final Path configuration;
    private final Map<String, String> environment;

    public ControlClient(Path configuration, Map<String, String> environment) {
        this.configuration = configuration;
        this.environment = environment;
    }

    public Map<String, Object> get(String path) throws IOException {
        return ask("GET", path, Map.of());
    }

    public Map<String, Object> post(String path) throws IOException {
        return post(path, Map.of());
    }

    public Map<String, Object> post(String path, Map<String, ?> body) throws IOException {
        return ask("POST", path, body);
    }

    /** A name as a part of a path, or as a value in a query. */
    public static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** The objects in the list that an answer has under this key. */
    public static List<Map<?, ?>> items(Map<String, Object> answer, String key) {
        return ((List<?>) answer.getOrDefault(key, List.of()))
                .stream().<Map<?, ?>>map(item -> (Map<?, ?>) item).toList();
    }

    private Map<String, Object> ask(String method, String path, Map<String, ?> content) throws IOException {
        for (Contact contact : Contact.of(configuration, environment)) {
            Optional<Map<String, Object>> answer = ask(contact, method, path, content);
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        throw new NotRunningException(configuration);
    }

    /** Empty if that gateway has gone. */
    private Optional<Map<String, Object>> ask(Contact contact, String method, String path, Map<String, ?> content)
            throws IOException {
        HttpURLConnection http = open(contact, path);
        try {
            http.setRequestMethod(method);
            if (method.equals("POST")) {
                // With a fixed length, Java does not send the request a second time when the answer is lost.
                http.setDoOutput(true);
                http.setFixedLengthStreamingMode(Trees.write(content).getBytes(UTF_8).length);
                http.setRequestProperty("Content-Type", "application/json");
            }
            http.connect();
            // A copy of the file may name the same data folder, but it is not the one that a reload would read.
            if (method.equals("POST")
                    && !(Files.exists(contact.configuration())
                            && Files.isSameFile(configuration, contact.configuration()))) {
                throw new IOException(
                        "the gateway on that data folder runs " + contact.configuration() + ", not " + configuration);
            }
            int status = statusAfterSending(http, content);
            if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
                return Optional.empty();
            }
            Map<String, Object> body =
                    bodyOf(status < HttpURLConnection.HTTP_BAD_REQUEST ? http.getInputStream() : http.getErrorStream());
            if (status == HttpURLConnection.HTTP_CONFLICT) {
                throw new RefusedException(String.valueOf(body.get("message")));
            }
            if (status != HttpURLConnection.HTTP_OK) {
                throw new IOException(
                        String.valueOf(body.getOrDefault("message", contact.address() + " answers HTTP " + status)));
            }
            return Optional.of(body);
        } catch (ConnectException gone) {
            return Optional.empty();
        } finally {
            http.disconnect();
        }
    }

    private static int statusAfterSending(HttpURLConnection http, Map<String, ?> content) throws IOException {
        if (http.getDoOutput()) {
            try (OutputStream out = http.getOutputStream()) {
                out.write(Trees.write(content).getBytes(UTF_8));
            }
        }
        return http.getResponseCode();
    }

    private static Map<String, Object> bodyOf(@Nullable InputStream in) throws IOException {
        String text = in == null ? "" : new String(in.readAllBytes(), UTF_8);
        return text.startsWith("{") ? Trees.read(text) : Map.of();
    }

    private static HttpURLConnection open(Contact contact, String path) throws IOException {
        HttpURLConnection http = (HttpURLConnection)
                contact.address().resolve("." + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setConnectTimeout(CONNECT_MILLIS);
        http.setReadTimeout(ANSWER_MILLIS);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Accept", "application/json");
        http.setRequestProperty(
                "Authorization",
                "Bearer " + contact.secret() + "." + URLEncoder.encode(System.getProperty("user.name"), UTF_8));
        if (http instanceof HttpsURLConnection https) {
            pin(https, requireNonNull(contact.certificate()));
        }
        return http;
    }

    /** The console's certificate is for the name that others call it by, so it is known by its digest instead. */
    private static void pin(HttpsURLConnection https, String digest) throws IOException {
        X509TrustManager only = new X509TrustManager() {
            @Override
            public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
                if (!Sha256.of(chain[0].getEncoded()).equals(digest)) {
                    throw new CertificateException("it is not the gateway's certificate");
                }
            }

            @Override
            public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
                throw new CertificateException("a command serves nobody");
            }

            @Override
            public X509Certificate[] getAcceptedIssuers() {
                return new X509Certificate[0];
            }
        };
        try {
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, new TrustManager[] {only}, null);
            https.setSSLSocketFactory(tls.getSocketFactory());
            https.setHostnameVerifier((host, session) -> true);
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set up TLS: " + Failures.describe(e), e);
        }
    }
}
