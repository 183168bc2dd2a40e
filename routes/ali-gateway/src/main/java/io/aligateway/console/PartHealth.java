package io.aligateway.console;

import io.aligateway.feed.DatabasePart;
import io.aligateway.gateway.Gateway;
import io.aligateway.housekeeping.JournalPart;
import io.aligateway.part.Part;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sql.Timestamps;
import io.aligateway.state.Status;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.health.CompositeHealthContributor;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthContributor;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.actuate.health.NamedContributor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Each part's state under {@code /actuator/health}. It holds no caller's data. */
@Configuration(proxyBeanMethods = false)
class PartHealth {
    /** Readiness goes by this, so it does not wait for the next look at a journal that has failed. */
    @Bean
    HealthIndicator journal(Gateway gateway) {
        return () -> {
            gateway.health().probeJournal();
            return of(gateway.parts().find(JournalPart.SETTINGS.id()).orElseThrow());
        };
    }

    /** Not part of readiness: a gateway without its database still takes calls. */
    @Bean
    HealthIndicator database(Gateway gateway) {
        return () -> of(gateway.parts().find(DatabasePart.SETTINGS.id()).orElseThrow());
    }

    @Bean
    CompositeHealthContributor parts(Gateway gateway) {
        return new Group(gateway, part -> true, PartHealth::roleAndName);
    }

    @Bean
    CompositeHealthContributor links(Gateway gateway) {
        return new Group(gateway, part -> part.link().isPresent(), PartHealth::roleAndName);
    }

    @Bean
    CompositeHealthContributor sinks(Gateway gateway) {
        return new Group(gateway, part -> part.id().role() == Role.SINK, PartId::name);
    }

    @Bean
    CompositeHealthContributor kafkaFeeds(Gateway gateway) {
        return new Group(
                gateway, part -> part.id().role() == Role.FEED && part.kind().equals("kafka"), PartId::name);
    }

    private static String roleAndName(PartId part) {
        return part.role().key() + "-" + part.name();
    }

    private static Health of(Part<?> part) {
        long backlog = part.backlog().length();
        Status status = part.status();
        Health.Builder health = (status.isUp() ? Health.up() : Health.down())
                .withDetail("state", status.state().key())
                .withDetail("detail", status.cause())
                .withDetail("since", Timestamps.text(status.since()))
                .withDetail("backlog", backlog);
        part.link()
                .ifPresent(link -> health.withDetail(
                        "lastFrame", Objects.toString(link.status().lastFrame(), "")));
        return health.build();
    }

    /** Some of the parts that the gateway has at the moment of asking. */
    private record Group(Gateway gateway, Predicate<Part<?>> members, Function<PartId, String> naming)
            implements CompositeHealthContributor {
        @Override
        public @Nullable HealthContributor getContributor(String name) {
            return stream()
                    .filter(member -> member.getName().equals(name))
                    .map(NamedContributor::getContributor)
                    .findFirst()
                    .orElse(null);
        }

        @Override
        public Iterator<NamedContributor<HealthContributor>> iterator() {
            return gateway.parts().all().stream()
                    .filter(members)
                    .map(part -> NamedContributor.<HealthContributor>of(
                            naming.apply(part.id()), (HealthIndicator) () -> of(part)))
                    .iterator();
        }
    }
}
