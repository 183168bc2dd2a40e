package io.aligateway.destination;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.camel.CamelContext;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.http.base.HttpOperationFailedException;
import org.apache.camel.http.common.HttpMethods;
import org.apache.camel.spi.ComponentCustomizer;
import org.apache.camel.util.ObjectHelper;

/** A webhook. A message is delivered once the server has answered a request that held it with a status of success. */
final class HttpDestination extends Destination {
    /** A sink that waited for ever on a stalled server could neither say so nor try again. */
    private static final long TIMEOUT_MILLIS = 10_000;

    /** Live calls wait meanwhile, whatever the server asks for. */
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(1);

    /** Besides 3xx and 5xx. They speak of the address or the server, and the next message would get them too. */
    private static final Set<Integer> OUTAGES = Set.of(404, 405, 408, 410, 421, 425, 426, 429);

    private final Beans beans = new Beans();

    HttpDestination(String uri) {
        super(uri);
    }

    static void customize(CamelContext camel) {
        camel.getRegistry().bind("httpDefaults", ComponentCustomizer.forType(HttpComponent.class, http -> {
            http.setConnectTimeout(TIMEOUT_MILLIS);
            http.setResponseTimeout(TIMEOUT_MILLIS);
            http.setSoTimeout(TIMEOUT_MILLIS);
            http.setAutomaticRetriesDisabled(true);
        }));
    }

    @Override
    public String kind() {
        return "http";
    }

    /** Left to itself, camel-http takes a query to mean GET, and sends no body. */
    @Override
    public ExternalEndpoint open(Part<?> sink, DestinationOptions options, Set<String> names) {
        WebhookUrl url = WebhookUrl.of(uri);
        WebhookExchange exchange = new WebhookExchange(sink.id().name());
        // With options that name its own beans, the endpoint is this sink's alone.
        List<String> own = new ArrayList<>(List.of(beans.bind(sink, "httpClientConfigurer", "exchange", exchange)));
        if (options.tls() != null) {
            own.add(beans.bind(
                    sink, "sslContextParameters", "tls", options.tls().parameters()));
        }
        ExternalEndpoint opened = beans.endpoint(sink, url.with(String.join("&", own)));
        HttpEndpoint http = (HttpEndpoint) opened.endpoint();

        http.setHttpMethod(requireNonNullElse(http.getHttpMethod(), HttpMethods.POST));
        http.setThrowExceptionOnFailure(true);
        exchange.send(requestOf(url, http, options));
        return opened;
    }

    private static WebhookExchange.Request requestOf(WebhookUrl url, HttpEndpoint http, DestinationOptions options) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        if (url.login() != null) {
            headers.put("Authorization", basic(url.login().contains(":") ? url.login() : url.login() + ":"));
        } else if (http.getAuthBearerToken() != null) {
            headers.put("Authorization", "Bearer " + url.option("authBearerToken", http.getAuthBearerToken()));
        }
        headers.putAll(options.headers());
        boolean basic = http.getAuthUsername() != null
                && http.getAuthPassword() != null
                && http.getAuthDomain() == null
                && requireNonNullElse(http.getAuthMethod(), "Basic").equalsIgnoreCase("Basic");
        return new WebhookExchange.Request(
                url.target(http.getHttpUri()),
                headers,
                basic
                        ? basic(url.option("authUsername", http.getAuthUsername()) + ":"
                                + url.option("authPassword", http.getAuthPassword()))
                        : null,
                Duration.ofMillis(http.getResponseTimeout() > 0 ? http.getResponseTimeout() : TIMEOUT_MILLIS));
    }

    private static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    /** Whatever fails before there is a status says nothing against the message. */
    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return recognise(failure)
                .orElseGet(() -> new DeliveryFailure(
                        DeliveryFailure.Nature.OUTAGE, super.meaningOf(failure).cause()));
    }

    static Optional<DeliveryFailure> recognise(Throwable failure) {
        return Optional.ofNullable(ObjectHelper.getException(HttpOperationFailedException.class, failure))
                .map(answer -> {
                    String moved = answer.getRedirectLocation() == null
                            ? ""
                            : ", and points to " + answer.getRedirectLocation().replaceFirst("[?#].*", "");
                    return new DeliveryFailure(
                            natureOf(answer.getStatusCode()),
                            "the server answers HTTP " + answer.getStatusCode() + moved,
                            retryAfter(answer));
                });
    }

    private static DeliveryFailure.Nature natureOf(int status) {
        if (status == 401 || status == 403 || status == 407) {
            return DeliveryFailure.Nature.CREDENTIALS;
        }
        return status / 100 != 4 || OUTAGES.contains(status)
                ? DeliveryFailure.Nature.OUTAGE
                : DeliveryFailure.Nature.MESSAGE;
    }

    /** In seconds, or as a date (RFC 9110, 10.2.3). */
    private static Duration retryAfter(HttpOperationFailedException answer) {
        String value = answer.getResponseHeaders().entrySet().stream()
                .filter(header -> header.getKey().equalsIgnoreCase("Retry-After"))
                .map(header -> header.getValue().strip())
                .findFirst()
                .orElse("0");
        try {
            Duration asked = value.matches("\\d{1,15}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(
                            Instant.now(),
                            ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
            return Collections.min(List.of(asked, LONGEST_RETRY_AFTER));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }

    @Override
    public void close() {
        beans.close();
    }
}
