package io.aligateway.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.zip.CRC32;

/** A program that uses a gateway's HTTP API as an admin. */
final class ApiClient {

    static final String TOKEN = "token-of-admin";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpClient client = HttpClient.newHttpClient();
    private final URI address;

    ApiClient(String address) {
        this.address = URI.create(address);
    }

    /** The answer; for a download, its length and checksum. */
    JsonNode get(String path) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(address.resolve(path)));
    }

    JsonNode post(String path, String json) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(address.resolve(path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<byte[]> response = client.send(
                request.header("Authorization", "Bearer " + TOKEN)
                        .timeout(Duration.ofSeconds(60))
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
        assertThat(response.statusCode()).as("status of %s", response.uri()).isEqualTo(200);
        if (!response.headers().firstValue("Content-Type").orElse("").contains("octet-stream")) {
            return JSON.readTree(response.body());
        }
        CRC32 checksum = new CRC32();
        checksum.update(response.body());
        return JSON.createObjectNode()
                .put("bytes", response.body().length)
                .put("crc32", Long.toHexString(checksum.getValue()));
    }
}
