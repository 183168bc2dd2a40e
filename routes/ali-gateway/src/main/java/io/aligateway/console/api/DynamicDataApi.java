package io.aligateway.console.api;

import io.aligateway.carrier.Carrier;
import io.aligateway.console.access.Accounts;
import io.aligateway.database.DynamicStore;
import io.aligateway.gateway.Gateway;
import io.aligateway.json.AliJson;
import io.aligateway.ng911.xml.Xml;
import io.aligateway.service.DynamicPart;
import io.aligateway.service.Panis;
import io.aligateway.tree.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Where a wireless carrier posts a call's dynamic data. */
@RestController
class DynamicDataApi {

    private final Gateway gateway;

    DynamicDataApi(Gateway gateway) {
        this.gateway = gateway;
    }

    @PostMapping("/api/dynamic")
    ResponseEntity<Map<String, Object>> post(HttpServletRequest request, Authentication account) throws IOException {
        DynamicPart.Receipt receipt = gateway.takeDynamicData(
                request.getInputStream().readNBytes(Xml.MAX_BYTES + 1),
                Requests.query(request).get(DynamicPart.PANI),
                carrierOf(account));
        int refusal = receipt.outcome().equals(DynamicPart.Receipt.FORBIDDEN) ? 403 : 400;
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
    ResponseEntity<Map<String, Object>> release(@PathVariable("pani") String pani, Authentication account) {
        DynamicStore store = gateway.database().dynamic();
        Carrier sender = carrierOf(account);
        if (sender != null && !Panis.isOf(sender, store.shell(pani))) {
            return ResponseEntity.status(403)
                    .body(Trees.of("outcome", DynamicPart.Receipt.FORBIDDEN, "message", Panis.refusal(sender)));
        }
        return ResponseEntity.status(store.remove(pani) ? 204 : 404).build();
    }

    /** Null for an account that is not confined to one carrier. */
    private @Nullable Carrier carrierOf(Authentication account) {
        return Accounts.confinementOf(account)
                .map(name -> gateway.plan()
                        .carrier(name)
                        .orElseThrow(() -> new NoSuchElementException("the carrier " + name + " is not running")))
                .orElse(null);
    }
}
