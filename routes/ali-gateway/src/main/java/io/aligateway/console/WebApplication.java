package io.aligateway.console;

import io.aligateway.console.access.AccessRules;
import io.aligateway.console.access.JolokiaMask;
import io.aligateway.console.access.LoginPage;
import io.aligateway.console.api.Api;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration;
import org.springframework.boot.autoconfigure.jdbc.DataSourceAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** All that the console serves. Its pages are the files under {@code static}. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(exclude = {DataSourceAutoConfiguration.class, FlywayAutoConfiguration.class})
@Import({AccessRules.class, LoginPage.class, JolokiaMask.class, PartHealth.class, PartMetrics.class, Api.class})
class WebApplication {}
