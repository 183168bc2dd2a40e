package io.aligateway.console.api;

import io.aligateway.gateway.Gateway;
import io.aligateway.overview.PartDetails;
import io.aligateway.part.Part;
import io.aligateway.part.PartLink;
import io.aligateway.part.Pausing;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** One part: its page, its link's last bytes, and pausing it. */
@RestController
class PartsApi {
    private final Gateway gateway;
    private final Auditor auditor;

    PartsApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.auditor = auditor;
    }

    static Part<?> find(Gateway gateway, String role, String name) {
        List<Part<?>> ofRole = gateway.parts().all().stream()
                .filter(part -> part.id().role().key().equals(role))
                .toList();
        String known = ofRole.isEmpty()
                ? "its roles are "
                        + gateway.parts().all().stream()
                                .map(part -> part.id().role().key())
                                .distinct()
                                .collect(Collectors.joining(", "))
                : "it has " + ofRole.stream().map(part -> part.id().name()).collect(Collectors.joining(", "));
        return ofRole.stream()
                .filter(part -> part.id().name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new NoSuchElementException("the gateway has no " + role + " '" + name + "'; " + known));
    }

    @GetMapping("/api/parts/{role}/{name}")
    Map<String, Object> show(@PathVariable("role") String role, @PathVariable("name") String name) {
        return PartDetails.of(find(gateway, role, name));
    }

    @GetMapping("/api/parts/{role}/{name}/bytes")
    Map<String, Object> bytes(@PathVariable("role") String role, @PathVariable("name") String name) {
        Part<?> part = find(gateway, role, name);
        PartLink link = part.link().orElseThrow(() -> new NoSuchElementException(part.id() + " has no link"));
        auditor.noteWatching("view-bytes", part.id().toString());
        return Trees.of("items", link.bytes().toTree());
    }

    @PostMapping("/api/parts/{role}/{name}/pause")
    Map<String, Object> pause(@PathVariable("role") String role, @PathVariable("name") String name, Principal user) {
        Part<?> part = find(gateway, role, name);
        try {
            return answer(part, "pause", Pausing.pause(part, user.getName()));
        } catch (IOException e) {
            throw new ConflictException(e);
        }
    }

    @PostMapping("/api/parts/{role}/{name}/resume")
    Map<String, Object> resume(@PathVariable("role") String role, @PathVariable("name") String name) {
        Part<?> part = find(gateway, role, name);
        try {
            return answer(part, "resume", Pausing.resume(part));
        } catch (IOException e) {
            throw new ConflictException(e);
        }
    }

    private Map<String, Object> answer(Part<?> part, String action, boolean changed) {
        if (changed) {
            auditor.note(action, part.id().toString());
        }
        Map<String, Object> tree = PartDetails.of(part);
        tree.put("changed", changed);
        return tree;
    }
}
