package io.aligateway.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.util.FileUtil;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;

/**
 * Tomcat's temporary files, which go with the console. Left to itself, Spring Boot never deletes them, and takes a folder
 * {@code public} or {@code static} in the current folder for pages to serve.
 */
final class WorkFolder implements WebServerFactoryCustomizer<TomcatServletWebServerFactory>, AutoCloseable {

    private final Path folder;
    private final Path noPages;

    WorkFolder() throws IOException {
        folder = Files.createTempDirectory("ali-console");
        noPages = Files.createDirectory(folder.resolve("empty"));
    }

    @Override
    public void customize(TomcatServletWebServerFactory tomcat) {
        tomcat.setBaseDirectory(folder.toFile());
        tomcat.setDocumentRoot(noPages.toFile());
    }

    @Override
    public void close() {
        FileUtil.removeDir(folder.toFile());
    }
}
