package io.aligateway.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.yaml.YamlNode;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.web.util.HtmlUtils;

/** A page that needs no login. It has its style within it, so that no other file must be open. */
final class Page {

    static final String POLICY = "Content-Security-Policy";
    static final String NO_EMBEDDING = "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private static final Pattern PLACE = Pattern.compile("\\{(\\w+)}");
    private static final int NONCE_BYTES = 16;

    private final String template;

    /** The file has the page's body, with a {@code {name}} for each text. */
    Page(String file) {
        template = YamlNode.resourceText(Page.class, "page.html")
                .replace("{body}", YamlNode.resourceText(Page.class, file).strip());
    }

    void send(HttpServletResponse response, Map<String, String> texts) throws IOException {
        String nonce = Hashes.random(NONCE_BYTES);
        Map<String, String> all = new HashMap<>(texts);
        all.put("nonce", nonce);
        String html = PLACE.matcher(template)
                .replaceAll(place -> Matcher.quoteReplacement(
                        HtmlUtils.htmlEscape(requireNonNull(all.get(place.group(1)), place.group()), UTF_8.name())));
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        response.setHeader(
                POLICY,
                "default-src 'none'; img-src data:; style-src 'nonce-" + nonce + "'; script-src 'nonce-" + nonce + "'; "
                        + NO_EMBEDDING);
        response.getOutputStream().write(html.getBytes(UTF_8));
    }
}
