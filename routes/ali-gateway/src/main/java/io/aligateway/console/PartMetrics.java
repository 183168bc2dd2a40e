package io.aligateway.console;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.camel.link.LinkCounter;
import io.aligateway.camel.link.LinkStatus;
import io.aligateway.feed.FeedPart;
import io.aligateway.gateway.Gateway;
import io.aligateway.part.Part;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sink.SinkPart;
import io.aligateway.state.State;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Each part's state and counters for Prometheus. They come and go with their part, and hold no caller's data. */
final class PartMetrics implements MeterBinder {
    /** A part has other meters once it has a link. */
    private record Shape(Part<?> part, boolean linked) {}

    private final Gateway gateway;
    private final Map<Shape, List<Meter>> meters = new HashMap<>();

    PartMetrics(Gateway gateway) {
        this.gateway = gateway;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        gateway.parts().watch(() -> {
            List<Shape> now = gateway.parts().all().stream()
                    .map(part -> new Shape(part, part.link().isPresent()))
                    .toList();
            for (Shape gone : meters.keySet().stream()
                    .filter(Predicate.not(now::contains))
                    .toList()) {
                requireNonNull(meters.remove(gone)).forEach(registry::remove);
            }
            now.forEach(shape ->
                    meters.computeIfAbsent(shape, key -> new Binding(key.part(), registry, new ArrayList<>()).bind()));
        });
    }

    private record Binding(Part<?> part, MeterRegistry registry, List<Meter> bound) {
        List<Meter> bind() {
            PartId id = part.id();
            Tags tags = Tags.of("role", id.role().key(), "name", id.name());
            states("ali.part.state", tags);
            gauge("ali.part.backlog", tags, () -> part.backlog().length());
            gauge("ali.part.oldest.waiting.seconds", tags, () -> part.backlog().ageSeconds());
            counter("ali.part.rejected", tags, part::rejected);
            if (id.role() == Role.DATABASE) {
                gauge("ali.database.backlog", Tags.empty(), () -> part.backlog().length());
            }
            if (part instanceof FeedPart feed) {
                counter("ali.feed.records.without.screen", Tags.of("feed", id.name()), feed::recordsWithoutScreen);
            }
            if (part instanceof SinkPart sink) {
                Tags name = Tags.of("sink", id.name());
                states("ali.sink.state", name);
                gauge("ali.sink.backlog", name, () -> part.backlog().length());
                counter("ali.sink.delivered", name, sink::delivered);
            }
            if (part.link().isPresent()) {
                bindLink(Tags.of("role", id.role().key(), "link", id.name()));
            }
            return bound;
        }

        private void bindLink(Tags tags) {
            states("ali.link.state", tags);
            gauge("ali.link.connections", tags, () -> ofLink(LinkStatus::connections));
            gauge(
                    "ali.link.last.frame.seconds",
                    tags,
                    () -> ofLink(link ->
                            requireNonNullElse(link.lastFrame(), Instant.EPOCH).getEpochSecond()));
            for (LinkCounter counter : LinkCounter.values()) {
                counter("ali.link." + counter.key(), tags, () -> ofLink(link -> link.count(counter)));
            }
        }

        /** A reload may give the part another link. */
        private long ofLink(ToLongFunction<LinkStatus> figure) {
            return part.link().map(link -> figure.applyAsLong(link.status())).orElse(0L);
        }

        private void states(String name, Tags tags) {
            for (State state : State.values()) {
                gauge(name, tags.and("state", state.key()), () -> part.status().state() == state ? 1 : 0);
            }
        }

        private void gauge(String name, Tags tags, Supplier<Number> value) {
            bound.add(Gauge.builder(name, value).tags(tags).register(registry));
        }

        /** Micrometer holds the part weakly, and the function, which has all it needs, strongly. */
        private void counter(String name, Tags tags, LongSupplier value) {
            bound.add(FunctionCounter.builder(name, part, counted -> (double) value.getAsLong())
                    .tags(tags)
                    .register(registry));
        }
    }
}
