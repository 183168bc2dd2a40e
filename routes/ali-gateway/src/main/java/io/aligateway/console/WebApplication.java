package io.aligateway.console;

import io.aligateway.console.access.AccessRules;
import io.aligateway.console.access.ErrorPage;
import io.aligateway.console.access.JolokiaMask;
import io.aligateway.console.access.LoginPage;
import io.aligateway.console.access.Valves;
import io.aligateway.console.api.Api;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.boot.autoconfigure.security.oauth2.resource.servlet.OAuth2ResourceServerAutoConfiguration;
import org.springframework.boot.autoconfigure.security.oauth2.server.servlet.OAuth2AuthorizationServerAutoConfiguration;
import org.springframework.boot.autoconfigure.security.oauth2.server.servlet.OAuth2AuthorizationServerJwtAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** All that the console serves. Its pages are the files under {@code static}. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(
        exclude = {
            DataSourceAutoConfiguration.class,
            FlywayAutoConfiguration.class,
            // These switch themselves on if their library is on the class path. The console issues and takes no OAuth
            // tokens.
            OAuth2AuthorizationServerAutoConfiguration.class,
            OAuth2AuthorizationServerJwtAutoConfiguration.class,
            OAuth2ResourceServerAutoConfiguration.class
        })
@Import({
    AccessRules.class,
    LoginPage.class,
    ErrorPage.class,
    Valves.class,
    WorkFolder.class,
    JolokiaMask.class,
    PartHealth.class,
    PartMetrics.class,
    Api.class
})
class WebApplication {}
