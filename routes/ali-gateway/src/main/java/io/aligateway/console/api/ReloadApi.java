package io.aligateway.console.api;

import io.aligateway.gateway.Difference;
import io.aligateway.tree.Trees;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Has the gateway read its configuration again. */
@RestController
class ReloadApi {
    private final Api.ConfigurationFile configuration;

    ReloadApi(Api.ConfigurationFile configuration) {
        this.configuration = configuration;
    }

    @PostMapping("/api/reload")
    Map<String, Object> reload(@RequestParam(name = "check", defaultValue = "false") String check, Principal user) {
        if (!check.matches("true|false")) {
            throw new IllegalArgumentException("'check' must be true or false");
        }
        List<Difference> differences =
                check.equals("true") ? configuration.compare() : configuration.reload(user.getName());
        return Trees.of(
                "complete", differences.stream().allMatch(Difference::applied),
                "changes", differences.stream().map(Difference::toTree).toList());
    }
}
