package io.aligateway.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.aligateway.simulation.InventedFile;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.NotifyBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class RecordRouteTest {

    @Test
    void aCarriersFileBecomesOneLineForEachRecord(@TempDir Path folder) throws Exception {
        Path inbox = Files.createDirectory(folder.resolve("in"));
        try (OutputStream file = Files.newOutputStream(inbox.resolve("daily.part"))) {
            new InventedFile("SMPL", LocalDate.of(2026, 5, 14), 1, 1).write(file, 0, 25);
        }

        try (ConfigurableApplicationContext spring =
                SpringApplication.run(Application.class, "--inbox=" + inbox, "--outbox=" + folder)) {
            NotifyBuilder done = new NotifyBuilder(spring.getBean(CamelContext.class))
                    .filter(exchange -> !exchange.getAllProperties().containsKey("CamelSplitIndex"))
                    .whenDone(1)
                    .create();
            Files.move(inbox.resolve("daily.part"), inbox.resolve("daily.dat"));
            assertTrue(done.matches(30, TimeUnit.SECONDS));
        }

        List<String> lines = Files.readAllLines(folder.resolve("daily.nena.jsonl"));
        assertEquals(25, lines.size());
        assertTrue(lines.get(0).contains("\"number\":\"2005550000\""), lines.get(0));
    }
}
