package io.aligateway.alarm;

import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import io.aligateway.secret.Secrets;
import io.aligateway.sql.Timestamps;
import io.aligateway.state.State;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Who is told of problems, and when.
 *
 * @param after how long a part must have been in trouble
 * @param clearAfter how long it must then be up without a break, before the trouble is over
 * @param name what the messages call this gateway; null for its host's name
 * @param console the address at which people reach the console; null to give no links
 */
public record AlarmSettings(
        Duration after,
        Duration clearAfter,
        List<Recipient> to,
        @Nullable String name,
        @Nullable String console,
        Fingerprint fingerprint)
        implements Settings {
    /** Why nothing can be tested. */
    public static final String NONE = "the configuration has no section 'alarms'";

    @Override
    public PartId id() {
        return new PartId(Role.GATEWAY, "alarms");
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new AlarmPart(this, context);
    }

    Notice notice(Notice.Kind kind, List<Notice.Item> items) {
        return new Notice(kind, name != null ? name : Notice.host(), Timestamps.now(), items, console);
    }

    /** Sends a test to each recipient at once, and says what became of each. */
    public List<Map<String, Object>> test(String who) {
        Notice notice = notice(
                Notice.Kind.TEST,
                List.of(new Notice.Item(
                        id(),
                        State.UP,
                        Timestamps.now(),
                        "This is a test of the alarms, sent by " + who
                                + ". It says nothing about the gateway's state.")));
        List<CompletableFuture<Map<String, Object>>> attempts = to.stream()
                .map(recipient -> CompletableFuture.supplyAsync(
                        () -> attempt(recipient, notice), task -> new Thread(task, "alarm-test").start()))
                .toList();
        return attempts.stream().map(CompletableFuture::join).toList();
    }

    private static Map<String, Object> attempt(Recipient recipient, Notice notice) {
        try {
            return Trees.of("to", recipient.label(), "sent", true, "message", recipient.send(notice));
        } catch (IOException e) {
            return Trees.of("to", recipient.label(), "sent", false, "message", Secrets.masked(Failures.describe(e)));
        }
    }
}
