package io.aligateway.console.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import org.springframework.boot.autoconfigure.web.servlet.error.ErrorViewResolver;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.ModelAndView;

/** What a browser shows for an error. Whoever does not ask for HTML gets Spring's JSON. */
public final class ErrorPage implements ErrorViewResolver {

    private static final Page PAGE = new Page("error.html");

    @Override
    public ModelAndView resolveErrorView(HttpServletRequest request, HttpStatus status, Map<String, Object> model) {
        return new ModelAndView((unused, same, response) -> send(response, status, request.getContextPath()));
    }

    static void send(HttpServletResponse response, HttpStatus status, String basePath) throws IOException {
        switch (status) {
            case FORBIDDEN ->
                send(
                        response,
                        status,
                        "You may not open this",
                        "Your account does not have the role for it. Hawtio, the audit and all changes need an admin.",
                        basePath);
            case NOT_FOUND -> send(response, status, "There is no such page", "Check the address.", basePath);
            default ->
                send(
                        response,
                        status,
                        "This page cannot be shown",
                        status.is5xxServerError()
                                ? "Something went wrong in the gateway. Its log says what."
                                : "The gateway cannot answer this request. Check the address.",
                        basePath);
        }
    }

    private static void send(
            HttpServletResponse response, HttpStatus status, String title, String text, String basePath)
            throws IOException {
        send(response, status, title, text, "Go to the overview", basePath + "/");
    }

    static void send(
            HttpServletResponse response, HttpStatus status, String title, String text, String action, String link)
            throws IOException {
        response.setStatus(status.value());
        PAGE.send(
                response,
                Map.of(
                        "title",
                        title,
                        "text",
                        text,
                        "status",
                        String.valueOf(status.value()),
                        "action",
                        action,
                        "link",
                        link));
    }
}
