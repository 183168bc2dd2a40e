package io.aligateway.cli;

import org.slf4j.bridge.SLF4JBridgeHandler;

/** Sends every library's log through {@code logback.xml}. Commands that only read files never pay for this. */
final class Logging {

    private Logging() {}

    static void start() {
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
    }
}
