package io.aligateway.rules;

import static java.util.Objects.requireNonNull;

import io.aligateway.yaml.YamlNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lists of names that a pack's rules look values up in. */
final class NameTables {

    /** The spelling of each entry, by its upper case. */
    private final Map<String, Map<String, String>> tables;

    private final Map<String, Map<String, String>> builtIn;

    private NameTables(Map<String, Map<String, String>> tables, Map<String, Map<String, String>> builtIn) {
        this.tables = tables;
        this.builtIn = builtIn;
    }

    static NameTables builtIn(String pack) {
        Map<String, Map<String, String>> tables = new LinkedHashMap<>();
        YamlNode.resource(NameTables.class, pack + ".yaml")
                .entries()
                .forEach((name, list) -> tables.put(name, index(list.texts())));
        return new NameTables(tables, tables);
    }

    /** These tables after a user's {@code replace} and {@code add}. */
    NameTables changedBy(YamlNode file) {
        String[] known = tables.keySet().toArray(String[]::new);
        Map<String, Map<String, String>> changed = new LinkedHashMap<>(tables);
        file.get("replace").allowing(known).entries().forEach((name, list) -> {
            if (list.items().isEmpty()) {
                throw list.error("a table cannot be empty; to turn its rule off, list the rule's code under 'ignore'");
            }
            changed.put(name, index(list.texts()));
        });
        file.get("add")
                .allowing(known)
                .entries()
                .forEach((name, list) -> changed.put(
                        name,
                        index(Stream.concat(requireNonNull(changed.get(name)).values().stream(), list.texts().stream())
                                .toList())));
        return new NameTables(changed, builtIn);
    }

    /** The table's own spelling of a value that it has in any letter case; else null. */
    @Nullable
    String spelling(String table, String value) {
        Map<String, String> entries = requireNonNull(tables.get(table));
        String spelling = entries.get(value);
        return spelling != null ? spelling : entries.get(value.toUpperCase(Locale.ROOT));
    }

    boolean has(String table, String value) {
        return spelling(table, value) != null;
    }

    boolean isBuiltIn(String table, String value) {
        return requireNonNull(builtIn.get(table)).containsKey(value.toUpperCase(Locale.ROOT));
    }

    Collection<String> entries(String table) {
        return requireNonNull(tables.get(table)).values();
    }

    /** The entries, as in "A, B or C". */
    String choices(String table) {
        return String.join(", ", entries(table)).replaceFirst(", ([^,]*)$", " or $1");
    }

    private static Map<String, String> index(List<String> entries) {
        Map<String, String> index = new LinkedHashMap<>();
        entries.forEach(entry -> index.put(entry.toUpperCase(Locale.ROOT), entry));
        return index;
    }
}
