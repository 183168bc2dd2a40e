package io.aligateway.console;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.alarm.NamedLink;
import io.aligateway.camel.link.LinkCounter;
import io.aligateway.camel.link.LinkState;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.feed.Feed;
import io.aligateway.gateway.Gateway;
import io.aligateway.kafka.KafkaRecords;
import io.aligateway.kafka.KafkaUris;
import io.aligateway.secret.Secrets;
import io.aligateway.sink.SinkStatus;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.camel.Route;
import org.springframework.boot.actuate.health.CompositeHealthContributor;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The gateway's state for machines: Prometheus metrics and health. Neither holds a caller's data. */
@Configuration(proxyBeanMethods = false)
class Monitoring {

    @Bean
    HealthIndicator journal(Gateway gateway) {
        return () -> {
            String trouble = gateway.journal().trouble();
            return (trouble == null ? Health.up() : Health.down().withDetail("detail", trouble)).build();
        };
    }

    /** Not part of readiness: a gateway without its database still takes calls. */
    @Bean
    HealthIndicator database(Gateway gateway) {
        return () -> {
            String trouble = gateway.database().trouble();
            return (trouble == null ? Health.up() : Health.down().withDetail("detail", Secrets.masked(trouble)))
                    .withDetail("backlog", gateway.databaseBacklog())
                    .build();
        };
    }

    @Bean
    MeterBinder databaseMeters(Gateway gateway) {
        return registry ->
                Gauge.builder("ali.database.backlog", gateway::databaseBacklog).register(registry);
    }

    @Bean
    MeterBinder linkMeters(Gateway gateway) {
        return registry -> gateway.links().forEach(link -> bind(link, registry));
    }

    @Bean
    CompositeHealthContributor links(Gateway gateway) {
        return CompositeHealthContributor.fromMap(gateway.links().stream()
                .collect(Collectors.toMap(link -> link.role() + "-" + link.name(), Monitoring::health)));
    }

    @Bean
    CompositeHealthContributor kafkaFeeds(Gateway gateway) {
        return CompositeHealthContributor.fromMap(gateway.plan().feeds().stream()
                .filter(feed -> KafkaUris.isOne(feed.uri()))
                .collect(Collectors.toMap(
                        Feed::name, feed -> health(gateway.camel().getRoute("feed-" + feed.name())))));
    }

    private static HealthIndicator health(Route fromKafka) {
        return () -> KafkaRecords.trouble(fromKafka)
                .map(cause -> Health.down().withDetail("detail", cause))
                .orElse(Health.up())
                .build();
    }

    @Bean
    MeterBinder sinkMeters(Gateway gateway) {
        return registry -> gateway.sinks().forEach(sink -> bind(sink, registry));
    }

    @Bean
    CompositeHealthContributor sinks(Gateway gateway) {
        return CompositeHealthContributor.fromMap(
                gateway.sinks().stream().collect(Collectors.toMap(SinkStatus::name, Monitoring::health)));
    }

    private static HealthIndicator health(SinkStatus sink) {
        return () -> (sink.state() == SinkStatus.State.UP ? Health.up() : Health.down())
                .withDetail("state", sink.state().key())
                .withDetail("detail", Secrets.masked(sink.detail()))
                .withDetail("backlog", sink.backlog())
                .build();
    }

    private static void bind(SinkStatus sink, MeterRegistry registry) {
        Tags tags = Tags.of("sink", sink.name());
        for (SinkStatus.State state : SinkStatus.State.values()) {
            Gauge.builder("ali.sink.state", () -> sink.state() == state ? 1 : 0)
                    .tags(tags.and("state", state.key()))
                    .register(registry);
        }
        Gauge.builder("ali.sink.backlog", sink::backlog).tags(tags).register(registry);
        FunctionCounter.builder("ali.sink.delivered", sink, counted -> (double) counted.delivered())
                .tags(tags)
                .register(registry);
    }

    private static HealthIndicator health(NamedLink link) {
        LinkStatus status = link.status();
        return () -> (status.state() == LinkState.UP ? Health.up() : Health.down())
                .withDetail("state", status.state().key())
                .withDetail("detail", status.detail())
                .withDetail("lastFrame", Objects.toString(status.lastFrame(), ""))
                .build();
    }

    private static void bind(NamedLink link, MeterRegistry registry) {
        Tags tags = Tags.of("role", link.role(), "link", link.name());
        LinkStatus status = link.status();
        for (LinkState state : LinkState.values()) {
            Gauge.builder("ali.link.state", () -> status.state() == state ? 1 : 0)
                    .tags(tags.and("state", state.key()))
                    .register(registry);
        }
        Gauge.builder("ali.link.connections", status::connections).tags(tags).register(registry);
        Gauge.builder(
                        "ali.link.last.frame",
                        () -> requireNonNullElse(status.lastFrame(), Instant.EPOCH)
                                .getEpochSecond())
                .baseUnit("seconds")
                .tags(tags)
                .register(registry);
        for (LinkCounter counter : LinkCounter.values()) {
            FunctionCounter.builder("ali.link." + counter.key(), status, counted -> (double) counted.count(counter))
                    .tags(tags)
                    .register(registry);
        }
    }
}
