package io.aligateway.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.aligateway.fixture.Loopback;
import io.aligateway.fixture.Screens;
import io.aligateway.fixture.Waiting;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** An ALI host that sends calls while it is told to, each until it is acknowledged, and remembers those that were. */
final class Caller implements AutoCloseable {

    private static final long PAUSE_MILLIS = 25;
    private static final Layout LAYOUT = Layouts.named("centurylink-30w");
    private static final AliRecord SCREEN = LAYOUT.decode(Screens.bytes(Screens.CENTURYLINK));

    final List<String> acknowledged = new CopyOnWriteArrayList<>();
    final AtomicInteger refusals = new AtomicInteger();
    private final int port;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private volatile boolean calling;
    private Future<?> run;
    private Loopback line;

    Caller(int port) {
        this.port = port;
    }

    void begin() {
        calling = true;
        run = thread.submit(() -> {
            while (calling) {
                call();
            }
            return null;
        });
    }

    void awaitMore(int count) {
        int wanted = acknowledged.size() + count;
        Waiting.patiently().until(() -> acknowledged.size() >= wanted);
    }

    /** Returns once the last call is acknowledged. */
    void end() throws Exception {
        calling = false;
        run.get(60, TimeUnit.SECONDS);
    }

    private void call() throws InterruptedException, IOException {
        int count = acknowledged.size();
        String line4 = "555%04d".formatted(count % 10_000);
        String number = (300 + count / 10_000) + line4;
        AliRecord screen = SCREEN.toBuilder()
                .set(Field.CALLBACK_NUMBER, number)
                .set(Field.NUMBER, "520" + line4)
                .set(Field.PILOT_NUMBER, "520" + line4)
                .build();
        do {
            Thread.sleep(PAUSE_MILLIS);
        } while (!isAcknowledged(new String(LAYOUT.encode(screen), ISO_8859_1)));
        acknowledged.add(number);
    }

    private boolean isAcknowledged(String frame) throws IOException {
        String answer;
        try {
            line = line != null ? line : new Loopback(port);
            answer = line.exchange(frame);
        } catch (IOException gatewayIsGone) {
            answer = "";
        }
        if (answer.isEmpty() && line != null) {
            line.close();
            line = null;
        }
        refusals.addAndGet(answer.equals(Loopback.NAK) ? 1 : 0);
        return answer.equals(Loopback.ACK);
    }

    @Override
    public void close() throws IOException {
        thread.shutdownNow();
        if (line != null) {
            line.close();
        }
    }
}
