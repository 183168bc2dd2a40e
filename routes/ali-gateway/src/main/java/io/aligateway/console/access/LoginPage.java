package io.aligateway.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.yaml.YamlNode;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.util.HtmlUtils;

/** The one page that needs no login. It has its style within it, so that no other file must be open. */
@RestController
public class LoginPage {

    static final String POLICY = "Content-Security-Policy";
    static final String NO_EMBEDDING = "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private static final Map<String, String> NOTICES = Map.of(
            "error",
            "Those credentials are wrong.",
            "wait",
            "Too many failed attempts. Wait a little, then try again.",
            "logout",
            "You are logged out.");

    private final String template = YamlNode.resourceText(LoginPage.class, "login.html");

    @GetMapping("/login")
    ResponseEntity<String> show(HttpServletRequest request, CsrfToken csrf) {
        String nonce = Hashes.random(16);
        String notice = request.getParameterMap().keySet().stream()
                .filter(NOTICES::containsKey)
                .map(NOTICES::get)
                .findFirst()
                .orElse("");
        return ResponseEntity.ok()
                .contentType(new MediaType(MediaType.TEXT_HTML, UTF_8))
                .header(POLICY, "default-src 'none'; img-src data:; style-src 'nonce-" + nonce + "'; " + NO_EMBEDDING)
                .body(template.replace("{nonce}", nonce)
                        .replace("{notice}", notice)
                        .replace("{csrf}", HtmlUtils.htmlEscape(csrf.getToken())));
    }
}
