package io.aligateway.rules;

import static java.util.Objects.requireNonNull;

import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Excerpt;
import io.aligateway.model.Finding;
import io.aligateway.model.MessageReader;
import io.aligateway.yaml.YamlNode;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A set of rule packs. Immutable and thread-safe. */
public final class Rules {

    public static final Rules NONE = new Rules(List.of());

    private static final Map<String, Consumer<Check>> PACKS = new TreeMap<>(
            Map.of("arizona", ArizonaRules::check, "california", CaliforniaRules::check, "nena", NenaRules::check));

    /** {@code name} is that of a built-in pack with its own tables, and {@code whole} says that all its findings are reported. */
    private record Pack(
            @Nullable String name, boolean whole, Consumer<Check> rules, NameTables tables, Predicate<String> reports) {

        boolean isPartOf(Pack other) {
            return !whole && other.whole && name != null && name.equals(other.name);
        }
    }

    private final List<Pack> packs;

    /** If these find nothing, the others cannot. */
    private final List<Pack> widest;

    private Rules(List<Pack> packs) {
        this.packs = packs;
        this.widest = packs.stream()
                .filter(pack -> packs.stream().noneMatch(pack::isPartOf))
                .toList();
    }

    /** The names of the built-in packs. */
    public static List<String> names() {
        return List.copyOf(PACKS.keySet());
    }

    /** As {@link #resolve}, relative to the working folder. */
    public static Rules of(String... namesOrFiles) {
        return resolve(List.of(namesOrFiles), Path.of(""));
    }

    /**
     * Each name is a built-in pack, or a YAML file that changes one's name tables.
     *
     * @throws IllegalArgumentException if one is unknown, unreadable or faulty
     */
    public static Rules resolve(List<String> namesOrFiles, Path folder) {
        return new Rules(namesOrFiles.stream()
                .map(String::strip)
                .distinct()
                .map(name -> pack(name, folder))
                .toList());
    }

    private static Pack pack(String name, Path folder) {
        Consumer<Check> rules = PACKS.get(name);
        if (rules != null) {
            return new Pack(name, true, rules, NameTables.builtIn(name), code -> true);
        }
        if (!name.contains(".") && !name.contains("/")) {
            throw new IllegalArgumentException(
                    "unknown rule pack '" + name + "'; the built-in ones are " + String.join(", ", names()));
        }
        YamlNode file = YamlNode.read(folder.resolve(name)).allowing("pack", "add", "replace", "ignore");
        String base = file.get("pack").oneOf(names());
        return new Pack(
                null,
                false,
                requireNonNull(PACKS.get(base)),
                NameTables.builtIn(base).changedBy(file),
                Predicate.not(Set.copyOf(file.get("ignore").texts())::contains));
    }

    /** Those of these rules that have one of the codes. */
    public Rules only(Set<String> codes) {
        return new Rules(packs.stream()
                .map(pack -> new Pack(
                        pack.name(),
                        false,
                        pack.rules(),
                        pack.tables(),
                        pack.reports().and(codes::contains)))
                .toList());
    }

    /** These rules, and then those. */
    public Rules and(Rules more) {
        return new Rules(Stream.concat(packs.stream(), more.packs.stream()).toList());
    }

    /** The reader, with these rules applied to every record that it reads. */
    public MessageReader checking(MessageReader reader) {
        return packs.isEmpty() ? reader : new CheckedReader(reader, this);
    }

    /** As the other {@code check}, without the rules about how a value was spelled in its columns. */
    public AliMessage check(AliMessage message) {
        return check(message, () -> Excerpt.NONE);
    }

    /**
     * The message with the packs' findings added. Only records have rules. No finding of a pack quotes the record.
     *
     * @param source the text that the message was read from; asked for only if a rule needs it
     */
    public AliMessage check(AliMessage message, Supplier<Excerpt> source) {
        if (!(message instanceof AliRecord record) || packs.isEmpty()) {
            return message;
        }
        Set<Finding> findings = findings(widest, record, source);
        if (findings.isEmpty()) {
            return record;
        }
        AliRecord.Builder checked = record.toBuilder();
        // The packs' order decides which finding a record is refused for.
        (widest.size() == packs.size() ? findings : findings(packs, record, source)).forEach(checked::add);
        return checked.build();
    }

    private static Set<Finding> findings(List<Pack> packs, AliRecord record, Supplier<Excerpt> source) {
        Set<Finding> findings = new LinkedHashSet<>();
        for (Pack pack : packs) {
            pack.rules().accept(new Check(record, source, pack.tables(), pack.reports(), finding -> {
                if (pack.reports().test(finding.code()) && !record.findings().contains(finding)) {
                    findings.add(finding);
                }
            }));
        }
        return findings;
    }
}
