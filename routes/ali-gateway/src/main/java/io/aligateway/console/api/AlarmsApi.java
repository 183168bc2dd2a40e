package io.aligateway.console.api;

import io.aligateway.alarm.AlarmSettings;
import io.aligateway.gateway.Gateway;
import io.aligateway.tree.Trees;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Tries the alarms. */
@RestController
class AlarmsApi {
    private final Gateway gateway;
    private final Api.ConfigurationFile configuration;
    private final Auditor auditor;

    AlarmsApi(Gateway gateway, Api.ConfigurationFile configuration, Auditor auditor) {
        this.gateway = gateway;
        this.configuration = configuration;
        this.auditor = auditor;
    }

    /** With the settings that the file has now, so that they can be tried before a reload. */
    @PostMapping("/api/alarms/test")
    Map<String, Object> test(Principal user) {
        AlarmSettings alarms = configuration.read().alarms();
        if (alarms == null) {
            throw new IllegalArgumentException(AlarmSettings.NONE);
        }
        AlarmSettings running = gateway.plan().alarms();
        List<Map<String, Object>> results = alarms.test(user.getName());
        auditor.note("test-alarms", results.size() + " recipients");
        return Trees.of(
                "items",
                results,
                "applied",
                running != null && running.fingerprint().equals(alarms.fingerprint()));
    }
}
