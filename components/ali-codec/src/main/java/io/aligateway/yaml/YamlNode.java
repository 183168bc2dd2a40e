package io.aligateway.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.aligateway.text.Encoding;
import io.aligateway.text.Failures;
import io.aligateway.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * One value of a YAML file, which may be absent. Scalars stay as they were typed: {@code 007} keeps its zeros and
 * {@code NO} is a word. Whatever is wrong is an {@link IllegalArgumentException} that names the file and the line.
 */
public final class YamlNode {

    /** The largest layout, table or configuration file. */
    public static final int MAX_BYTES = 256 * 1024;

    private final String source;
    private final UnaryOperator<String> expansion;
    private final String name;
    private final int line;
    private final @Nullable Node node;

    private YamlNode(String source, UnaryOperator<String> expansion, String name, int line, @Nullable Node node) {
        this.source = source;
        this.expansion = expansion;
        this.name = name;
        this.line = line;
        this.node = node == null || Tag.NULL.equals(node.getTag()) ? null : node;
    }

    public static YamlNode read(Path file) {
        return parse(file.toString(), textOf(file));
    }

    /** The text of a file, in whatever encoding it was saved. */
    public static String textOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IllegalArgumentException(file + ": larger than the limit of " + MAX_BYTES / 1024 + " KiB");
            }
            return Encoding.decode(bytes).replace("\u001A", "");
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot read " + file + ": " + Failures.describe(e), e);
        }
    }

    /** A file that lies beside the class in its jar. */
    public static YamlNode resource(Class<?> owner, String name) {
        return parse(name, resourceText(owner, name));
    }

    public static String resourceText(Class<?> owner, String name) {
        try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** {@code source} is what messages call the text. */
    public static YamlNode parse(String source, String text) {
        LoaderOptions options = new LoaderOptions();
        try {
            Node root = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
            return new YamlNode(source, UnaryOperator.identity(), "the file", 1, root);
        } catch (MarkedYAMLException e) {
            String place = e.getProblemMark() == null
                    ? ""
                    : ", line " + (e.getProblemMark().getLine() + 1);
            throw new IllegalArgumentException(source + place + ": not valid YAML: " + e.getProblem(), e);
        } catch (YAMLException e) {
            throw new IllegalArgumentException(source + ": not valid YAML: " + e.getMessage(), e);
        }
    }

    /** This value, with every text in it passed through the function when it is read. */
    public YamlNode expandedBy(UnaryOperator<String> function) {
        return new YamlNode(source, function, name, line, node);
    }

    public boolean isPresent() {
        return node != null;
    }

    /** Refuses any key but these, and suggests the nearest. */
    public YamlNode allowing(String... keys) {
        List<String> known = List.of(keys);
        entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.error(
                        "unknown key '" + key + "'; the nearest known key is '" + Spelling.nearest(key, known) + "'");
            }
        });
        return this;
    }

    public YamlNode get(String key) {
        return requireNonNullElse(entries().get(key), new YamlNode(source, expansion, "'" + key + "'", line, null));
    }

    /** The entries of a mapping, in order; none if the value is absent. */
    public Map<String, YamlNode> entries() {
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (node == null) {
            return entries;
        }
        if (!(node instanceof MappingNode mapping)) {
            throw error(name + " must hold keys with values, as in 'key: value'");
        }
        for (NodeTuple entry : mapping.getValue()) {
            String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
            YamlNode value =
                    new YamlNode(source, expansion, "'" + key + "'", lineOf(entry.getKeyNode()), entry.getValueNode());
            if (entries.put(key, value) != null) {
                throw value.error("the key '" + key + "' stands twice");
            }
        }
        return entries;
    }

    /** The items of a list. A single value is a list of one, and an absent value a list of none. */
    public List<YamlNode> items() {
        if (!(node instanceof SequenceNode sequence)) {
            return node == null ? List.of() : List.of(this);
        }
        return sequence.getValue().stream()
                .map(item -> new YamlNode(source, expansion, "an item of " + name, lineOf(item), item))
                .toList();
    }

    public List<String> texts() {
        return items().stream().map(YamlNode::text).toList();
    }

    public String text() {
        if (node == null) {
            throw error(
                    name + " is missing" + (name.startsWith("an item") ? "; write a word such as NULL in quotes" : ""));
        }
        if (!(node instanceof ScalarNode scalar)) {
            throw error(name + " must be a single value");
        }
        return attempt(() -> expansion.apply(scalar.getValue()));
    }

    public String text(String fallback) {
        return isPresent() ? text() : fallback;
    }

    public int integer(int min, int max) {
        String text = text();
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw error(name + " must be a whole number from " + min + " to " + max + ", not '" + text + "'");
        }
        return Integer.parseInt(text);
    }

    public int integer(int min, int max, int fallback) {
        return isPresent() ? integer(min, max) : fallback;
    }

    public boolean flag(boolean fallback) {
        return isPresent() ? oneOf(List.of("true", "false")).equals("true") : fallback;
    }

    /** The choice that the value spells, in any letter case. */
    public String oneOf(List<String> choices) {
        String text = text();
        return choices.stream()
                .filter(text::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                        () -> error(name + " must be one of " + String.join(", ", choices) + ", not '" + text + "'"));
    }

    /** Runs a conversion, and puts this value's place in front of its complaint. */
    public <T> T attempt(Supplier<T> conversion) {
        try {
            return conversion.get();
        } catch (IllegalArgumentException e) {
            String complaint = Failures.describe(e);
            throw complaint.startsWith(source + ", line ") ? e : error(complaint);
        }
    }

    public IllegalArgumentException error(String complaint) {
        return new IllegalArgumentException(source + ", line " + line + ": " + complaint);
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
