package io.aligateway.console.api;

import io.aligateway.config.ConsoleSettings;
import io.aligateway.console.access.Accounts;
import io.aligateway.gateway.Gateway;
import io.aligateway.journal.Audit;
import io.aligateway.overview.Overview;
import io.aligateway.request.Request;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.security.core.Authentication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The gateway as a whole. */
@RestController
class OverviewApi {

    private static final int MAX_DAYS = 366;

    private final Gateway gateway;
    private final Accounts accounts;

    OverviewApi(Gateway gateway, Accounts accounts) {
        this.gateway = gateway;
        this.accounts = accounts;
    }

    @GetMapping("/api/session")
    Map<String, Object> session(Authentication user) {
        ConsoleSettings.Tiles tiles = accounts.settings().tiles();
        return Trees.of(
                "user",
                user.getName(),
                "role",
                user.getAuthorities().iterator().next().getAuthority(),
                "feeds",
                gateway.plan().feedNames(),
                "sinks",
                gateway.plan().sinkNames(),
                "tiles",
                tiles == null ? null : Trees.of("url", tiles.url(), "attribution", tiles.attribution()));
    }

    @GetMapping("/api/overview")
    Map<String, Object> overview() {
        return Overview.of(gateway);
    }

    @GetMapping("/api/quality")
    Map<String, Object> quality(@RequestParam(name = "days", defaultValue = "7") int days) {
        if (days < 1 || days > MAX_DAYS) {
            throw new IllegalArgumentException("'days' must be from 1 to " + MAX_DAYS);
        }
        Instant since = Instant.now().minus(Duration.ofDays(days));
        return Trees.of(
                "companies",
                gateway.database().callViews().quality(since),
                "carriers",
                gateway.database().fileViews().quality(since));
    }

    @GetMapping("/api/audit")
    Map<String, Object> audit(@RequestParam Map<String, String> query) {
        Paging paging = Paging.of(query);
        Request asked = new Request(query);
        Audit.Filter filter = new Audit.Filter(
                asked.text("who"), asked.text("action"), asked.text("q"), asked.since(), asked.until());
        Audit audit = gateway.journal().audit();
        List<Map<String, Object>> entries = audit.before(paging.after(Long.MAX_VALUE), filter, paging.wanted());
        return Notes.added(paging.page(entries, "number"), entries.isEmpty() ? audit.notesOn(filter) : List.of());
    }
}
