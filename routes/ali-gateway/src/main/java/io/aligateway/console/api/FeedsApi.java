package io.aligateway.console.api;

import io.aligateway.console.access.Accounts;
import io.aligateway.feed.Feed;
import io.aligateway.feed.Posting;
import io.aligateway.gateway.Gateway;
import io.aligateway.json.AliJson;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Rejection;
import io.aligateway.tree.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Where a call is posted to a feed with {@code from: api}. */
@RestController
class FeedsApi {

    private final Gateway gateway;

    FeedsApi(Gateway gateway) {
        this.gateway = gateway;
    }

    @PostMapping("/api/feeds/{name}")
    ResponseEntity<Map<String, Object>> post(
            @PathVariable("name") String name, HttpServletRequest request, Authentication account) throws IOException {
        if (Accounts.confinementOf(account).filter(own -> !own.equals(name)).isPresent()) {
            return refusal(HttpStatus.FORBIDDEN, "the token is for another feed");
        }
        if (gateway.plan()
                .feed(name)
                .filter(feed -> feed.uri().equals(Feed.API))
                .isEmpty()) {
            throw new NoSuchElementException("there is no feed '" + name + "' with 'from: api'");
        }
        byte[] body = request.getInputStream().readNBytes(Posting.MAX_BYTES + 1);
        if (body.length > Posting.MAX_BYTES) {
            return refusal(
                    HttpStatus.PAYLOAD_TOO_LARGE,
                    "the message is longer than the limit of " + Posting.MAX_BYTES / 1024 + " KiB");
        }
        Map<String, String> query = Requests.query(request);
        if (!Set.of("position").containsAll(query.keySet())) {
            throw new IllegalArgumentException("the only parameter of this route is 'position'");
        }
        String key = request.getHeader("Idempotency-Key");
        Posting posting = new Posting(
                body,
                account.getName(),
                request.getRemoteAddr(),
                key == null || key.isBlank() ? null : key.strip(),
                query.get("position"));
        return gateway.post(name, posting)
                .map(FeedsApi::answer)
                .orElseGet(() -> refusal(HttpStatus.SERVICE_UNAVAILABLE, "the feed's route is not running"));
    }

    private static ResponseEntity<Map<String, Object>> answer(Posting.Receipt receipt) {
        if (receipt.outcome() == Posting.Outcome.CONFLICT) {
            return refusal(
                    HttpStatus.CONFLICT,
                    "this Idempotency-Key came with another message before; each message needs its own");
        }
        AliMessage message = receipt.message();
        if (message instanceof Rejection rejection) {
            return ResponseEntity.badRequest()
                    .body(Trees.of(
                            "outcome",
                            "rejected",
                            "id",
                            receipt.id(),
                            "code",
                            rejection.code(),
                            "message",
                            rejection.message()));
        }
        return ResponseEntity.ok(Trees.of(
                "outcome", receipt.outcome().name().toLowerCase(Locale.ROOT),
                "id", receipt.id(),
                "findings", message.findings().isEmpty() ? null : Trees.readValue(AliJson.write(message.findings()))));
    }

    private static ResponseEntity<Map<String, Object>> refusal(HttpStatus status, String message) {
        return ResponseEntity.status(status).body(Trees.of("message", message));
    }
}
