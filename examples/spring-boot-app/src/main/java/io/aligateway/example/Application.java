package io.aligateway.example;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** Spring Boot finds the route, and Camel finds {@code camel-ali} on the class path. */
@SpringBootApplication(proxyBeanMethods = false)
public final class Application {

    private Application() {}

    public static void main(String[] arguments) {
        SpringApplication.run(Application.class, arguments);
    }
}
