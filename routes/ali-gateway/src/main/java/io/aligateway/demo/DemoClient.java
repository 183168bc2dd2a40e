package io.aligateway.demo;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Posts to the demo's console. */
record DemoClient(URI console, String authorization) {

    /** The answer's status and body. */
    String post(String path, String mediaType, String body) throws IOException, InterruptedException {
        HttpResponse<String> response = send(
                HttpRequest.newBuilder(console.resolve(path)).header("Authorization", authorization), mediaType, body);
        return response.statusCode() + " " + response.body();
    }

    static HttpResponse<String> send(HttpRequest.Builder request, String mediaType, String body)
            throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        request.header("Content-Type", mediaType)
                                .POST(HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }
}
