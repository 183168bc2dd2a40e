package io.aligateway.console.api;

import io.aligateway.gateway.Gateway;
import io.aligateway.service.DynamicRoutes;
import io.aligateway.tree.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Map;
import org.springframework.http.ResponseEntity;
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
    ResponseEntity<Map<String, Object>> post(HttpServletRequest request) throws IOException {
        DynamicRoutes.Receipt receipt =
                gateway.takeDynamicData(request.getInputStream().readNBytes(DynamicRoutes.MAX_BYTES + 1));
        return ResponseEntity.status(receipt.message() == null ? 200 : 400)
                .body(Trees.of("outcome", receipt.outcome(), "message", receipt.message()));
    }

    @DeleteMapping("/api/dynamic/{pani}")
    ResponseEntity<Void> release(@PathVariable("pani") String pani) {
        return ResponseEntity.status(gateway.database().dynamic().remove(pani) ? 204 : 404)
                .build();
    }
}
