package io.aligateway.screen;

import io.aligateway.yaml.YamlNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds and compiles screen layouts. */
public final class Layouts {

    private static final List<String> NAMES =
            List.of("california-04", "california-04-elt", "centurylink-30w", "oregon");
    private static final Map<String, Layout> COMPILED = new ConcurrentHashMap<>();

    private Layouts() {}

    /** The names of the built-in layouts. */
    public static List<String> names() {
        return NAMES;
    }

    /**
     * A built-in layout.
     *
     * @throws IllegalArgumentException if there is none of that name
     */
    public static Layout named(String name) {
        if (!NAMES.contains(name)) {
            throw new IllegalArgumentException(
                    "unknown layout '" + name + "'; the built-in ones are " + String.join(", ", NAMES));
        }
        return COMPILED.computeIfAbsent(
                name, key -> parse(key + ".yaml", YamlNode.resourceText(Layouts.class, key + ".yaml")));
    }

    /** The YAML of a built-in layout, as the start of one's own. */
    public static String source(String name) {
        return named(name).yaml();
    }

    /**
     * The layout in a YAML file.
     *
     * @throws IllegalArgumentException if the file is unreadable or faulty; the message names the line
     */
    public static Layout load(Path file) {
        return parse(file.toString(), YamlNode.textOf(file));
    }

    /**
     * The layout in this YAML.
     *
     * @param source what messages call the text, as they would a file
     * @throws IllegalArgumentException if it is faulty; the message names the line
     */
    public static Layout parse(String source, String yaml) {
        return LayoutCompiler.compile(YamlNode.parse(source, yaml), yaml);
    }

    /** A built-in layout, or else the one in that file, relative to the folder. */
    public static Layout resolve(String nameOrFile, Path folder) {
        boolean file =
                nameOrFile.contains(".") || nameOrFile.contains("/") || Files.isRegularFile(folder.resolve(nameOrFile));
        return file && !NAMES.contains(nameOrFile) ? load(folder.resolve(nameOrFile)) : named(nameOrFile);
    }
}
