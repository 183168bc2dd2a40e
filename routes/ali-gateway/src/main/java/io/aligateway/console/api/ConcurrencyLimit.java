package io.aligateway.console.api;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Lets only a few requests at the stores at once, so that slow searches cannot take the connections that calls and bids need. */
final class ConcurrencyLimit implements WebMvcConfigurer, HandlerInterceptor {

    private static final int AT_ONCE = 3;
    private static final long PATIENCE_SECONDS = 30;

    private final Semaphore turns = new Semaphore(AT_ONCE, true);

    /** Dynamic data and posted messages are part of a call, a reload may be what mends the stores, alarms need none, and a download lasts as long as its client likes. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this)
                .addPathPatterns("/api/**")
                .excludePathPatterns(
                        "/api/dynamic/**",
                        "/api/feeds/*",
                        "/api/reload",
                        "/api/alarms/**",
                        "/api/calls/export",
                        "/api/files/*/" + FilesApi.DOWNLOAD);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws InterruptedException {
        boolean admitted = turns.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (!admitted) {
            response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        }
        return admitted;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        turns.release();
    }
}
