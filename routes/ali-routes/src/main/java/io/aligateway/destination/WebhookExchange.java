package io.aligateway.destination;

import static java.util.Objects.requireNonNull;

import io.aligateway.text.Failures;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.camel.component.http.HttpClientConfigurer;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.impl.DefaultRedirectStrategy;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.core5.concurrent.Cancellable;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.ProtocolException;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes camel-http's client send a request whole and as written, within one deadline, and go by the answer's status alone. */
final class WebhookExchange implements HttpClientConfigurer, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookExchange.class);

    /** The answer's body is read only so that the connection can be used again. */
    private static final Duration FOR_THE_BODY = Duration.ofMillis(250);

    /**
     * What goes into each request.
     *
     * @param firstLogin an Authorization header for the first attempt, which leaves the client free to answer a challenge; null for none
     */
    record Request(
            String target,
            Map<String, String> headers,
            @Nullable String firstLogin,
            Duration deadline) {
        @Override
        public String toString() {
            return "Request";
        }
    }

    private final ScheduledThreadPoolExecutor timer;
    private volatile @Nullable Request wanted;

    WebhookExchange(String sink) {
        timer = new ScheduledThreadPoolExecutor(1, task -> new Thread(task, "deadline-" + sink));
        timer.setRemoveOnCancelPolicy(true);
        timer.prestartCoreThread();
    }

    void send(Request request) {
        wanted = request;
    }

    @Override
    public void configureHttpClient(HttpClientBuilder client) {
        client.disableContentCompression().addExecInterceptorFirst("webhook", this::execute);
        // Only if followRedirects asks for it. The other redirects would go on as a GET, without the message.
        client.setRedirectStrategy(new DefaultRedirectStrategy() {
            @Override
            public boolean isRedirected(HttpRequest request, HttpResponse response, HttpContext context)
                    throws ProtocolException {
                return (response.getCode() == 307 || response.getCode() == 308)
                        && super.isRedirected(request, response, context);
            }
        });
    }

    private ClassicHttpResponse execute(ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
            throws IOException, HttpException {
        Request own = requireNonNull(wanted);
        if (request.getEntity() == null) {
            throw new IOException("a request with httpMethod=" + request.getMethod()
                    + " would go without the message; leave that option out, or use PUT");
        }
        for (HttpRequest each : List.of(request, scope.originalRequest)) {
            each.setPath(own.target());
            own.headers().forEach(each::setHeader);
        }
        if (own.firstLogin() != null && !request.containsHeader(HttpHeaders.AUTHORIZATION)) {
            request.setHeader(HttpHeaders.AUTHORIZATION, own.firstLogin());
        }
        Cancellable cancellable = (Cancellable) scope.originalRequest;
        AtomicBoolean late = new AtomicBoolean();
        Future<?> deadline = after(own.deadline(), () -> {
            late.set(true);
            cancellable.cancel();
        });
        try {
            return withoutBody(chain.proceed(request, scope), cancellable);
        } catch (IOException | IllegalStateException e) {
            if (late.get()) {
                throw new IOException(
                        "the server has not answered within " + own.deadline().toMillis() / 1000.0 + " s");
            }
            throw e;
        } finally {
            deadline.cancel(false);
        }
    }

    private ClassicHttpResponse withoutBody(ClassicHttpResponse response, Cancellable connection) {
        Future<?> patience = after(FOR_THE_BODY, connection::cancel);
        try (response) {
            EntityUtils.consume(response.getEntity());
        } catch (IOException | RuntimeException e) {
            LOG.debug("An answer's body is left unread: {}", Failures.describe(e));
        } finally {
            patience.cancel(false);
        }
        response.setEntity(null);
        response.removeHeaders(HttpHeaders.CONTENT_TYPE);
        return response;
    }

    private Future<?> after(Duration time, Runnable action) {
        return timer.schedule(action, time.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
