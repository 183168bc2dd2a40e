package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Waiting;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The machine's nginx, with TLS and the block from the manual. Without one a test is skipped, or fails if {@code CI=true}. */
public final class Nginx implements AutoCloseable {

    private final Process process;

    public Nginx(Path folder, int port, int consolePort) throws Exception {
        Path executable = find();
        SelfSigned.create().savePem(folder);
        String block = Files.readString(Path.of("../../docs/proxy.md"))
                .replaceFirst("(?s).*?```nginx\n(.*?)```.*", "$1")
                .replace(":8911", ":" + consolePort);
        Files.writeString(folder.resolve("nginx.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                events {}
                http {
                    access_log off;
                    client_body_temp_path spool;
                    proxy_temp_path spool;
                    fastcgi_temp_path spool;
                    uwsgi_temp_path spool;
                    scgi_temp_path spool;
                    server {
                        listen 127.0.0.1:%d ssl;
                        ssl_certificate tls.crt;
                        ssl_certificate_key tls.key;
                        %s
                    }
                }
                """.formatted(port, block));
        Path log = folder.resolve("nginx.log");
        process = new ProcessBuilder(executable.toString(), "-p", folder.toString(), "-c", "nginx.conf", "-e", "stderr")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        // It writes this file once it listens.
        Waiting.patiently().until(() -> !process.isAlive() || Files.exists(folder.resolve("nginx.pid")));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static Path find() {
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "nginx"))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            assertThat(System.getenv("CI"))
                    .withFailMessage("CI=true, but nginx is not on PATH")
                    .isNotEqualTo("true");
            System.out.println("Skipping a proxy test: nginx is not on PATH.");
            Assumptions.abort("nginx is not on PATH");
        }
        return found.orElseThrow();
    }
}
