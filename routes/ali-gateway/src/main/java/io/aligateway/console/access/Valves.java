package io.aligateway.console.access;

import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;

/** What Tomcat does with a request before the console sees it. */
public final class Valves implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private final Accounts accounts;

    Valves(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    public void customize(TomcatServletWebServerFactory tomcat) {
        tomcat.addEngineValves(new TrustedProxyValve(() -> accounts.settings().trustedProxies()));
        String basePath = accounts.settings().basePath();
        if (!basePath.isEmpty()) {
            tomcat.addEngineValves(new BasePathValve(basePath));
        }
    }
}
