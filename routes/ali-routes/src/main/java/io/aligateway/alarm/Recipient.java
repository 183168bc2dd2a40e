package io.aligateway.alarm;

import io.aligateway.text.Failures;
import java.io.IOException;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.camel.util.IOHelper;

/** Somewhere that alarms go. None of them is a Camel route or uses a store, since either may be what is wrong. */
public abstract sealed class Recipient permits MailRecipient, SyslogRecipient, WebhookRecipient {
    /** For one whole attempt. */
    static final Duration DEADLINE = Duration.ofSeconds(20);

    private final String key;

    /** {@code key} is the same for two recipients only if all their settings are. */
    Recipient(String key) {
        this.key = key;
    }

    /**
     * Those that a URI names. Each address of an e-mail is one, so that a bad one keeps no alarm from the others.
     *
     * @throws IllegalArgumentException if it is none that alarms can be sent to
     */
    public static List<Recipient> of(String text) {
        AlarmUri uri = AlarmUri.of(text);
        return switch (uri.scheme()) {
            case "smtp", "smtps" -> MailRecipient.of(uri);
            case "syslog" -> List.of(new SyslogRecipient(uri));
            case "http", "https" -> List.of(new WebhookRecipient(uri));
            default ->
                throw new IllegalArgumentException(
                        "an alarm goes to smtp://, smtps://, syslog://, http:// or https://");
        };
    }

    final String key() {
        return key;
    }

    /** For people, without secrets. */
    abstract String label();

    /** Returns once the other end has the notice, and says what shows that. */
    abstract String send(Notice notice) throws IOException;

    /** Closes the socket at the deadline, which ends whatever still waits on it. */
    @SuppressWarnings("FutureReturnValueIgnored") // closing a closed socket does nothing
    static Socket withDeadline(Socket socket) {
        CompletableFuture.runAsync(
                () -> IOHelper.close(socket),
                CompletableFuture.delayedExecutor(DEADLINE.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
        return socket;
    }

    /** The innermost reason, which is the one that says what to mend. */
    static IOException failure(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null && root.getCause().getMessage() != null) {
            root = root.getCause();
        }
        String cause = Failures.describe(root).strip().replaceAll("\\s+", " ");
        if (root instanceof UnknownHostException) {
            return new IOException("its host's name is unknown", failure);
        }
        return new IOException(
                cause.matches("(?i)socket closed|.*timed out") ? "it has not answered in time" : cause, failure);
    }

    @Override
    public final String toString() {
        return label();
    }
}
