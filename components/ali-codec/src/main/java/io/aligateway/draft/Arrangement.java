package io.aligateway.draft;

import io.aligateway.column.FormCompiler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Picks the screens that have the sample's main shape, and puts their lines under each other. */
final class Arrangement {

    static final int MAX_LINES = 64;

    private static final int MAX_OPTIONAL_LINES = 6;
    private static final int MOST_STUDIED = 300;
    private static final int FEW_SCREENS = 15;
    private static final double MAJORITY = 0.5;
    private static final double NEARLY_ALL = 0.8;

    /** A screen, and for each line of the arrangement the index of its own line there; -1 where it has none. */
    private record Placed(ScreenText screen, List<Integer> places) {
        boolean has(int line) {
            return places.get(line) >= 0;
        }

        String text(int line) {
            return screen.lines().get(places.get(line));
        }
    }

    private Arrangement() {}

    static List<DraftLine> of(List<ScreenText> all, Notes notes) {
        List<ScreenText> screens = studied(all);
        int usual = Tally.commonest(screens.stream().map(ScreenText::size).toList());
        List<Profile> main = profiles(withSize(screens, usual), MAJORITY);
        if (main.stream().mapToInt(profile -> profile.marks().size()).sum() < 2 && !hasRivalShapes(screens)) {
            throw Sample.noScreen("no phone number, date, class of service or label keeps its columns in the text");
        }
        List<Placed> placed = withOptionalLines(screens, main);
        if (placed.isEmpty()) {
            placed = place(
                    withSize(screens, usual),
                    profiles(List.of(withSize(screens, usual).get(0)), MAJORITY));
        }
        placed = withoutDamaged(placed);
        if (placed.size() < screens.size()) {
            notes.add(
                    "The draft is for the main shape. Of %s, %,d had another shape or damage; draft a second shape from a sample of its own, and add it under alsoReads.",
                    Notes.count(screens.size(), "different screen studied", "different screens studied"),
                    screens.size() - placed.size());
        }
        if (placed.size() < FEW_SCREENS) {
            notes.add(
                    "The draft rests on only %s. With %d or more, of every class of service, it finds more.",
                    Notes.count(placed.size(), "different screen", "different screens"), FEW_SCREENS);
        }
        return lines(placed);
    }

    /** Rebids count once, and a long sample is thinned out evenly. */
    private static List<ScreenText> studied(List<ScreenText> all) {
        List<ScreenText> screens = all.stream()
                .filter(screen -> screen.size() <= MAX_LINES
                        && screen.lines().stream()
                                        .mapToInt(line -> line.length() + 2)
                                        .sum()
                                < FormCompiler.MAX_WIDTH)
                .distinct()
                .toList();
        if (screens.isEmpty()) {
            throw Sample.noScreen("its text does not fall into parts of at most " + MAX_LINES + " lines and "
                    + FormCompiler.MAX_WIDTH + " characters");
        }
        int count = Math.min(screens.size(), MOST_STUDIED);
        return IntStream.range(0, count)
                .mapToObj(i -> screens.get((int) ((long) i * screens.size() / count)))
                .toList();
    }

    /** Two shapes in equal numbers leave no mark with a majority. */
    private static boolean hasRivalShapes(List<ScreenText> screens) {
        return screens.size() > 1
                && profiles(withSize(screens, screens.get(0).size()), MAJORITY / 2).stream()
                                .mapToInt(profile -> profile.marks().size())
                                .sum()
                        >= 4;
    }

    private static List<ScreenText> withSize(List<ScreenText> screens, int size) {
        return screens.stream().filter(screen -> screen.size() == size).toList();
    }

    private static List<Profile> profiles(List<ScreenText> alike, double share) {
        return IntStream.range(0, alike.get(0).size())
                .mapToObj(line -> Profile.of(
                        alike.stream().map(screen -> screen.lines().get(line)).toList(), share))
                .toList();
    }

    /** Against the longest screens that the usual ones agree with. Empty if the screens have no main shape. */
    private static List<Placed> withOptionalLines(List<ScreenText> screens, List<Profile> main) {
        int usual = main.size();
        if (main.stream().mapToInt(profile -> profile.marks().size()).sum() < 2) {
            return List.of();
        }
        // A number of lines that hardly any screen has is damage.
        Map<Integer, Long> sizes = Tally.counts(screens.stream().map(ScreenText::size));
        List<ScreenText> likely = screens.stream()
                .filter(screen ->
                        screen.size() == usual || 40 * sizes.getOrDefault(screen.size(), 0L) >= screens.size())
                .toList();
        List<Placed> plain = place(withSize(screens, usual), main);
        for (int size = usual + MAX_OPTIONAL_LINES; size >= usual; size--) {
            List<ScreenText> longest = withSize(likely, size);
            List<Placed> placed = longest.isEmpty() ? List.of() : place(likely, profiles(longest, MAJORITY));
            if (Tally.count(placed, screen -> screen.screen().size() == usual) >= NEARLY_ALL * plain.size()
                    && !placed.isEmpty()
                    && optionalLines(placed) <= MAX_OPTIONAL_LINES
                    && hasAllOf(placed, main)) {
                return placed;
            }
        }
        return plain;
    }

    /** Longer screens of another shape, with few marks, would contradict nothing. */
    private static boolean hasAllOf(List<Placed> placed, List<Profile> main) {
        List<Mark> marks =
                main.stream().flatMap(profile -> profile.marks().stream()).toList();
        return placed.stream()
                .filter(screen -> !screen.places().contains(-1))
                .anyMatch(screen -> Tally.most(
                        marks, mark -> screen.screen().lines().stream().anyMatch(mark::standsIn)));
    }

    private static long optionalLines(List<Placed> placed) {
        return IntStream.range(0, placed.get(0).places().size())
                .filter(line -> placed.stream().anyMatch(screen -> !screen.has(line)))
                .count();
    }

    /** Those that agree with the profiles. */
    private static List<Placed> place(List<ScreenText> screens, List<Profile> profiles) {
        int features = profiles.stream().mapToInt(Profile::features).sum();
        return screens.stream()
                .filter(screen ->
                        screen.size() <= profiles.size() && screen.size() >= profiles.size() - MAX_OPTIONAL_LINES)
                .map(screen -> new Placed(screen, align(screen.lines(), profiles)))
                .filter(screen -> IntStream.range(0, profiles.size())
                                .map(line -> screen.has(line)
                                        ? profiles.get(line).conflicts(screen.text(line))
                                        : profiles.get(line).features() / 2)
                                .sum()
                        < Math.max(2, (features + 2) / 3))
                .toList();
    }

    /** Leaves out the lines whose absence makes the rest fit best; in doubt the last, as the reader does. */
    private static List<Integer> align(List<String> lines, List<Profile> profiles) {
        int missing = profiles.size() - lines.size();
        int[][] best = new int[lines.size() + 1][missing + 1];
        for (int line = lines.size() - 1; line >= 0 && missing > 0; line--) {
            for (int skipped = missing; skipped >= 0; skipped--) {
                int taken = profiles.get(line + skipped).likeness(lines.get(line)) + best[line + 1][skipped];
                best[line][skipped] = skipped < missing ? Math.max(taken, best[line][skipped + 1]) : taken;
            }
        }
        List<Integer> places = new ArrayList<>();
        for (int line = 0; places.size() < profiles.size(); ) {
            int skipped = places.size() - line;
            boolean taken = skipped == missing
                    || (line < lines.size()
                            && best[line][skipped]
                                    == profiles.get(places.size()).likeness(lines.get(line)) + best[line + 1][skipped]);
            places.add(taken ? line++ : -1);
        }
        return places;
    }

    /** If many seem damaged, it is the sender's habit. */
    private static List<Placed> withoutDamaged(List<Placed> placed) {
        int size = placed.get(0).places().size();
        List<Placed> sound = new ArrayList<>(placed);
        for (int index = 0; index < size; index++) {
            int line = index;
            Profile profile = Profile.of(texts(placed, line), NEARLY_ALL);
            // A last line may be padded to fill the frame, or not at all.
            sound.removeIf(screen -> screen.has(line)
                    && (profile.isShiftedIn(screen.text(line))
                            || (line < size - 1 && profile.hasOtherLength(screen.text(line)))));
        }
        return 3 * sound.size() >= 2 * placed.size() ? sound : placed;
    }

    private static List<String> texts(List<Placed> placed, int line) {
        return placed.stream()
                .filter(screen -> screen.has(line))
                .map(screen -> screen.text(line))
                .toList();
    }

    private static List<DraftLine> lines(List<Placed> placed) {
        List<DraftLine> lines = new ArrayList<>();
        int size = placed.get(0).places().size();
        for (int index = 0; index < size; index++) {
            int line = index;
            List<Placed> having =
                    placed.stream().filter(screen -> screen.has(line)).toList();
            List<String> ends = having.stream()
                    .map(screen -> screen.screen().ends().get(screen.places().get(line)))
                    .filter(end -> line == size - 1 || !end.equals(ScreenText.NO_END))
                    .toList();
            if (!having.isEmpty()) {
                lines.add(new DraftLine(
                        lines.size() + 1,
                        texts(having, line),
                        DraftLine.RAGGED,
                        ends.isEmpty() ? "CR" : Tally.commonest(ends),
                        having.size() < placed.size()));
            }
        }
        return lines;
    }
}
