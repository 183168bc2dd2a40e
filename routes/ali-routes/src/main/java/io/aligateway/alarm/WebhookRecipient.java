package io.aligateway.alarm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Locale;

/** A URL that gets each notice as JSON. Only a status of 2xx counts. */
final class WebhookRecipient extends Recipient {
    /** Made when the first alarm is sent, since it has a thread. */
    private static final class Client {
        static final HttpClient HTTP = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(DEADLINE)
                .build();
    }

    private final AlarmUri uri;
    private final URI url;

    WebhookRecipient(AlarmUri uri) {
        super(uri.text());
        this.uri = uri;
        try {
            this.url = new URI(uri + uri.rest()).parseServerAuthority();
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("it is no URL: " + e.getReason().toLowerCase(Locale.ROOT), e);
        }
    }

    @Override
    String label() {
        // A chat service keeps its secret in the path.
        return uri + (uri.rest().length() > 1 ? "/..." : "");
    }

    @Override
    String send(Notice notice) throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(DEADLINE)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Trees.write(notice.toTree())));
        if (uri.user() != null) {
            request.header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((uri.user() + ":" + uri.password()).getBytes(UTF_8)));
        }
        int status;
        try {
            HttpResponse<InputStream> response =
                    Client.HTTP.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            status = response.statusCode();
        } catch (ConnectException e) {
            throw new IOException("no connection can be opened; check its host and port", e);
        } catch (IOException e) {
            throw failure(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the gateway is stopping");
        }
        if (status / 100 != 2) {
            throw new IOException("it answers HTTP " + status);
        }
        return "it has answered HTTP " + status;
    }
}
