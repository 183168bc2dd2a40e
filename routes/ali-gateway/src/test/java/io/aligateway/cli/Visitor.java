package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Asks for pages as a browser does, with its own cookies, but follows a redirect only when it is told to. */
final class Visitor {

    static final String PAGES = "text/html,application/xhtml+xml,*/*;q=0.8";

    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    private final URI console;

    Visitor(String console) {
        this.console = URI.create(console);
    }

    static String location(HttpResponse<?> response) {
        return response.headers().firstValue("Location").orElse("no redirect, but HTTP " + response.statusCode());
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    HttpResponse<String> open(String address) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(console.resolve(address)));
    }

    HttpResponse<String> follow(HttpResponse<?> redirect) throws IOException, InterruptedException {
        return open(location(redirect));
    }

    HttpResponse<String> submit(String address, String form) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(console.resolve(address))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    HttpResponse<String> logIn(String user, String password, String next) throws IOException, InterruptedException {
        return logInAt("login", user, password, next);
    }

    HttpResponse<String> logInAt(String form, String user, String password, String next)
            throws IOException, InterruptedException {
        String csrf = open(form).body().replaceFirst("(?s).*_csrf\" type=\"hidden\" value=\"([^\"]+).*", "$1");
        return submit(
                form,
                "username=" + user + "&password=" + encoded(password) + "&next=" + encoded(next) + "&_csrf=" + csrf);
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return client.send(
                request.header("Accept", PAGES).timeout(Duration.ofSeconds(60)).build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
