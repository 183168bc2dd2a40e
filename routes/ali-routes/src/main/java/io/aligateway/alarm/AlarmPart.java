package io.aligateway.alarm;

import static java.util.Objects.requireNonNull;

import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.sql.Pending;
import io.aligateway.state.Condition;
import io.aligateway.state.Status;
import io.aligateway.text.Failures;
import io.aligateway.tree.Trees;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches the other parts' states, and tells people of trouble that lasts. It asks no store, so that it works when those do not. */
final class AlarmPart extends Part<AlarmSettings> {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmPart.class);
    private static final long LOOK_MILLIS = 100;

    /** Parts that fail for one cause do so within a moment of each other, and are told of in one message. */
    private static final Duration TOGETHER = Duration.ofSeconds(1);

    private final OpenAlarms memory;
    private final Map<PartId, Incident> incidents = new LinkedHashMap<>();
    private final Map<String, AlarmQueue> queues = new ConcurrentHashMap<>();
    private final Set<String> knownToFail = new HashSet<>();
    private @Nullable ScheduledExecutorService watcher;

    AlarmPart(AlarmSettings settings, PartContext context) {
        super(AlarmSettings.class, settings, context);
        this.memory = new OpenAlarms(context.data().resolve("open-alarms"));
        memory.read().forEach((part, since) -> incidents.put(part, new Incident(part, since, true, System.nanoTime())));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // it ends with the executor
    protected void open() {
        adjust();
        watcher = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "alarms"));
        watcher.scheduleWithFixedDelay(this::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    protected Set<String> adjustable() {
        return Set.of("after", "clearAfter", "to", "name", "console");
    }

    /** A new recipient is told of the alarms that are out. So is one whose address has been corrected. */
    @Override
    protected void adjust() {
        Set<String> wanted = settings().to().stream().map(Recipient::key).collect(Collectors.toSet());
        Set.copyOf(queues.keySet()).stream()
                .filter(Predicate.not(wanted::contains))
                .forEach(gone -> requireNonNull(queues.remove(gone)).close());
        synchronized (incidents) {
            List<Notice.Item> out = incidents.entrySet().stream()
                    .filter(incident ->
                            incident.getValue().isRaised() && !incident.getKey().equals(id()))
                    .map(incident -> incident.getValue().raise())
                    .toList();
            for (Recipient recipient : settings().to()) {
                if (!queues.containsKey(recipient.key())) {
                    AlarmQueue queue = new AlarmQueue(recipient);
                    queues.put(recipient.key(), queue);
                    tell(List.of(queue), Notice.Kind.ALARM, out);
                }
            }
        }
    }

    private void look() {
        try {
            // A gateway that is starting or stopping has no states worth telling.
            if (context().camel().isStarted()) {
                synchronized (incidents) {
                    observe();
                    decide();
                }
            }
        } catch (RuntimeException e) {
            LOG.warn("alarms: the parts' states could not be read: {}", Failures.describe(e));
        }
    }

    private void observe() {
        long now = System.nanoTime();
        // One dead mailbox must not hide that another recipient has failed since.
        Incident own = incidents.get(id());
        Set<String> failing = queues.entrySet().stream()
                .filter(queue -> queue.getValue().problem().isPresent())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        if (own == null) {
            knownToFail.clear();
        }
        if (knownToFail.addAll(failing) && own != null) {
            own.raiseAgain();
        }
        for (Part<?> part : context().parts().all()) {
            Status status = part.status();
            if (!status.isUp() || incidents.containsKey(part.id())) {
                incidents
                        .computeIfAbsent(part.id(), id -> new Incident(id, status.since(), false, now))
                        .observe(status, part.consequence(0), now);
            }
        }
    }

    private void decide() {
        List<Notice.Item> raised = due(settings().after(), Incident::isDue).stream()
                .map(part -> requireNonNull(incidents.get(part)).raise())
                .toList();
        List<Notice.Item> cleared = new ArrayList<>();
        for (PartId part : due(settings().clearAfter(), Incident::isOver)) {
            Optional.ofNullable(incidents.remove(part))
                    .filter(Incident::isOpen)
                    .map(Incident::clear)
                    .ifPresent(cleared::add);
        }
        for (PartId part : List.copyOf(incidents.keySet())) {
            if (context().parts().find(part).isEmpty()) {
                Optional.ofNullable(incidents.remove(part))
                        .filter(Incident::isOpen)
                        .map(Incident::clearRemoved)
                        .ifPresent(cleared::add);
            }
        }
        tell(queues.values(), Notice.Kind.ALARM, raised);
        tell(queues.values(), Notice.Kind.CLEAR, cleared);
        if (!raised.isEmpty() || !cleared.isEmpty()) {
            Map<PartId, Instant> open = new LinkedHashMap<>();
            incidents.forEach(
                    (part, incident) -> open.putAll(incident.isOpen() ? Map.of(part, incident.since()) : Map.of()));
            memory.write(open);
        }
    }

    /** The parts whose time has come, once one of them is a moment past it. */
    private List<PartId> due(Duration time, BiPredicate<Incident, Duration> reached) {
        boolean any = incidents.values().stream().anyMatch(incident -> reached.test(incident, time.plus(TOGETHER)));
        return incidents.entrySet().stream()
                .filter(incident -> any && reached.test(incident.getValue(), time))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void tell(Collection<AlarmQueue> some, Notice.Kind kind, List<Notice.Item> items) {
        if (!items.isEmpty()) {
            // A store that fails is the cause of the others' trouble, and so comes first.
            Notice notice = settings()
                    .notice(
                            kind,
                            items.stream()
                                    .sorted(Comparator.comparing(
                                            item -> item.part().role() != Role.DATABASE
                                                    && !item.part().name().equals("journal")))
                                    .toList());
            some.forEach(queue -> queue.add(notice));
        }
    }

    @Override
    protected void close() {
        if (watcher != null) {
            watcher.shutdownNow();
        }
        queues.values().forEach(AlarmQueue::close);
        queues.clear();
    }

    @Override
    protected Stream<Condition> conditions() {
        return queues.values().stream()
                .flatMap(queue -> queue.problem().stream())
                .sorted()
                .reduce((one, other) -> one + "; " + other)
                .map(Condition::down)
                .stream();
    }

    @Override
    public String consequence(long backlog) {
        return "Alarms are not reaching everyone";
    }

    @Override
    public Map<String, Object> facts() {
        return Trees.of("to", settings().to().stream().map(Recipient::label).toList());
    }

    @Override
    public Pending backlog() {
        return new Pending(queues.values().stream().mapToInt(AlarmQueue::length).sum(), null);
    }
}
