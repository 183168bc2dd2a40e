package io.aligateway.console.access;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.aligateway.secret.Secrets;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** Masks secrets in Jolokia's answers. Camel masks most of them itself, but not in an endpoint's ServiceLocationUrl. */
public final class JolokiaMask extends OncePerRequestFilter {

    private static final JsonFactory JSON = new JsonFactory();

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !request.getRequestURI().contains("/jolokia");
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        ContentCachingResponseWrapper answer = new ContentCachingResponseWrapper(response);
        chain.doFilter(request, answer);
        byte[] body = answer.getContentAsByteArray();
        if (body.length > 0 && (body[0] == '{' || body[0] == '[')) {
            answer.resetBuffer();
            mask(body, answer.getOutputStream());
        }
        answer.copyBodyToResponse();
    }

    private static void mask(byte[] json, OutputStream masked) throws IOException {
        try (JsonParser in = JSON.createParser(json).enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
                JsonGenerator out = JSON.createGenerator(masked)) {
            for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
                switch (token) {
                    case FIELD_NAME -> out.writeFieldName(Secrets.masked(in.getText()));
                    case VALUE_STRING -> out.writeString(Secrets.masked(in.getText()));
                    default -> out.copyCurrentEvent(in);
                }
            }
        }
    }
}
