package io.aligateway.console.api;

import io.aligateway.carrier.Carrier;
import io.aligateway.config.ConsoleSettings;
import io.aligateway.database.DynamicStore;
import io.aligateway.gateway.Gateway;
import io.aligateway.json.AliJson;
import io.aligateway.service.DynamicRoutes;
import io.aligateway.service.Panis;
import io.aligateway.tree.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Where a wireless carrier posts a call's dynamic data. */
@RestController
class DynamicDataApi {

    private final Gateway gateway;
    private final ConsoleSettings settings;

    DynamicDataApi(Gateway gateway, ConsoleSettings settings) {
        this.gateway = gateway;
        this.settings = settings;
    }

    @PostMapping("/api/dynamic")
    ResponseEntity<Map<String, Object>> post(HttpServletRequest request, Principal account) throws IOException {
        DynamicRoutes.Receipt receipt = gateway.takeDynamicData(
                request.getInputStream().readNBytes(DynamicRoutes.MAX_BYTES + 1), carrierOf(account));
        int refusal = receipt.outcome().equals(DynamicRoutes.Receipt.FORBIDDEN) ? 403 : 400;
        return ResponseEntity.status(receipt.message() == null ? 200 : refusal)
                .body(Trees.of(
                        "outcome",
                        receipt.outcome(),
                        "message",
                        receipt.message(),
                        "findings",
                        receipt.findings().isEmpty() ? null : Trees.readValue(AliJson.write(receipt.findings()))));
    }

    @DeleteMapping("/api/dynamic/{pani}")
    ResponseEntity<Map<String, Object>> release(@PathVariable("pani") String pani, Principal account) {
        DynamicStore store = gateway.database().dynamic();
        Carrier sender = carrierOf(account);
        if (sender != null && !Panis.isOf(sender, store.shell(pani))) {
            return ResponseEntity.status(403)
                    .body(Trees.of("outcome", DynamicRoutes.Receipt.FORBIDDEN, "message", Panis.refusal(sender)));
        }
        return ResponseEntity.status(store.remove(pani) ? 204 : 404).build();
    }

    /** Null unless the account is a token that names its carrier. */
    private @Nullable Carrier carrierOf(Principal account) {
        return settings.tokens().stream()
                .filter(token -> token.name().equals(account.getName()))
                .findFirst()
                .map(ConsoleSettings.Account::carrier)
                .map(name -> gateway.plan().carrier(name).orElseThrow())
                .orElse(null);
    }
}
