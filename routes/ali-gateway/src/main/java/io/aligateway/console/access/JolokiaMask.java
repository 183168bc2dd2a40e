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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** Masks secrets in Jolokia's answers. Camel masks most of them itself, but not in an endpoint's ServiceLocationUrl. */
public final class JolokiaMask extends OncePerRequestFilter {

    private static final Pattern UP_TO_A_TAG = Pattern.compile("[^<]+");

    private static final Pattern BARE_AMPERSAND = Pattern.compile("&(?!(amp|lt|gt|quot|apos|#\\w+);)");

    private static final JsonFactory JSON = new JsonFactory();

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !Requests.path(request).contains("/jolokia");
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
                    case VALUE_STRING -> out.writeString(masked(in.getText()));
                    default -> out.copyCurrentEvent(in);
                }
            }
        }
    }

    /** XML must stay well-formed, or Hawtio shows none of it: a secret ends at the next tag, and the URIs that Camel's tracer writes as they are get escaped. */
    private static String masked(String text) {
        if (!text.startsWith("<")) {
            return Secrets.masked(text);
        }

        String masked =
                UP_TO_A_TAG.matcher(text).replaceAll(piece -> Matcher.quoteReplacement(Secrets.masked(piece.group())));
        return BARE_AMPERSAND.matcher(masked).replaceAll("&amp;");
    }
}
