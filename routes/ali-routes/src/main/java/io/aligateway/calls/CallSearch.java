package io.aligateway.calls;

import static java.util.Objects.requireNonNull;

import io.aligateway.database.Database;
import io.aligateway.database.ScreenFilter;
import io.aligateway.database.StoredScreen;
import io.aligateway.database.StoredScreens;
import io.aligateway.journal.Journal;
import io.aligateway.journal.JournalViews;
import io.aligateway.output.MessageWriter;
import io.aligateway.sink.Sink;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Goes through the screens that match a query. The calls are in the database, and what the sinks did with them is in the journal. */
public final class CallSearch {
    private static final int PAGE = 1000;
    private static final int SCREENS_SHOWN = 20;

    /** Up to this many screens with an outcome are looked up by their ids. More are so common that a walk soon finds them. */
    private static final int FEW = 2000;

    /** Takes what a walk finds. */
    private interface Visitor {
        /** Says whether to go on. {@code passed} is how many screens have been looked at for these. */
        boolean visit(List<StoredScreens.Place> found, int passed) throws IOException;
    }

    private final StoredScreens screens;
    private final JournalViews journal;
    private final CallQuery query;
    private final @Nullable Set<String> few;

    public CallSearch(Database database, Journal journal, CallQuery query) {
        this.screens = database.screens();
        this.journal = journal.views();
        this.query = query;
        Set<String> ids = query.sink() == null ? null : withOutcome(null, FEW);
        this.few = ids != null && ids.size() < FEW ? ids : null;
    }

    /** A page of screens, or of calls with their screens inside, newest first. {@code after} is the id of the last one before it. */
    public List<Map<String, Object>> page(@Nullable String after, int limit) throws IOException {
        Optional<StoredScreens.Place> behind = Optional.ofNullable(after).flatMap(screens::placeOf);
        List<StoredScreens.Place> found = new ArrayList<>();
        if (after == null || behind.isPresent()) {
            walk(query.screens(), behind.orElse(null), true, limit, (more, passed) -> {
                found.addAll(more);
                return found.size() < limit;
            });
        }
        List<StoredScreens.Place> page = found.subList(0, Math.min(limit, found.size()));
        if (query.byCall()) {
            return calls(page);
        }
        List<StoredScreen> stored = new ArrayList<>(screens.withIds(ids(page)));
        Collections.reverse(stored);
        return stored.stream().map(StoredScreen::toTree).toList();
    }

    /** How many screens {@link #export} looks at. */
    public long size() {
        return few == null ? screens.count(query.screens()) : few.size();
    }

    /**
     * Writes all that match, oldest first, and counts them.
     *
     * @param progress told how many screens have been looked at
     */
    public long export(MessageWriter writer, LongConsumer progress) throws IOException {
        LongAdder written = new LongAdder();
        LongAdder looked = new LongAdder();
        walk(query.screens(), null, false, PAGE, (found, passed) -> {
            for (StoredScreen screen : screens.withIds(ids(found))) {
                writer.write(screen.record(), screen.keys(), finding -> {});
                written.increment();
            }
            looked.add(passed);
            progress.accept(looked.sum());
            return true;
        });
        writer.finish();
        return written.sum();
    }

    private void walk(
            ScreenFilter filter, StoredScreens.@Nullable Place start, boolean newestFirst, int first, Visitor visitor)
            throws IOException {
        StoredScreens.Place behind = start;
        for (int wanted = first; ; wanted = Math.min(2 * wanted, PAGE)) {
            List<StoredScreens.Place> page = screens.matching(filter, few, behind, newestFirst, wanted);
            List<StoredScreens.Place> found = query.byCall() ? lastOfTheirCalls(page) : havingOutcome(page);
            if (!visitor.visit(found, page.size()) || page.size() < wanted) {
                return;
            }
            behind = page.get(page.size() - 1);
        }
    }

    private List<StoredScreens.Place> lastOfTheirCalls(List<StoredScreens.Place> page) {
        Map<String, StoredScreens.Place> last = new HashMap<>();
        havingOutcome(screens.matchingIn(query.screens(), callIds(page)))
                .forEach(screen -> last.put(screen.callId(), screen));
        return page.stream()
                .filter(screen -> screen.equals(last.get(screen.callId())))
                .toList();
    }

    private List<StoredScreens.Place> havingOutcome(List<StoredScreens.Place> some) {
        if (query.sink() == null) {
            return some;
        }
        Set<String> ids = few != null ? few : withOutcome(ids(some), Integer.MAX_VALUE);
        return some.stream().filter(screen -> ids.contains(screen.id())).toList();
    }

    private Set<String> withOutcome(@Nullable List<String> among, int limit) {
        return journal.screensWith(Sink.readerOf(requireNonNull(query.sink())), query.outcomes(), among, limit);
    }

    /** Each call is shown by its latest screen, whether or not that is one that matches. */
    private List<Map<String, Object>> calls(List<StoredScreens.Place> page) {
        Map<String, List<StoredScreens.Place>> calls = screens.matchingIn(ScreenFilter.ALL, callIds(page)).stream()
                .collect(Collectors.groupingBy(StoredScreens.Place::callId));
        List<Map<String, Object>> trees = new ArrayList<>();
        for (StoredScreens.Place match : page) {
            List<StoredScreens.Place> all = calls.getOrDefault(match.callId(), List.of(match));
            trees.add(Trees.of(
                    "callId", match.callId(),
                    "id", match.id(),
                    "startedAt", Timestamps.text(all.get(0).receivedAt()),
                    "screenCount", all.size(),
                    "screens",
                            screens
                                    .withIds(ids(all.subList(Math.max(all.size() - SCREENS_SHOWN, 0), all.size())))
                                    .stream()
                                    .map(StoredScreen::toTree)
                                    .toList()));
        }
        return trees;
    }

    private static List<String> ids(List<StoredScreens.Place> some) {
        return some.stream().map(StoredScreens.Place::id).toList();
    }

    private static Set<String> callIds(List<StoredScreens.Place> some) {
        return some.stream().map(StoredScreens.Place::callId).collect(Collectors.toSet());
    }
}
