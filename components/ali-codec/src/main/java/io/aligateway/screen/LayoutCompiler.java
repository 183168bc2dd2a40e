package io.aligateway.screen;

import io.aligateway.callrecord.CallRecords;
import io.aligateway.column.FormCompiler;
import io.aligateway.column.Row;
import io.aligateway.link.Frame;
import io.aligateway.meaning.ServiceClass;
import io.aligateway.model.Field;
import io.aligateway.yaml.YamlNode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compiles a screen layout from YAML. A faulty one is refused with its line. */
final class LayoutCompiler {

    private static final int MAX_LINES = 64;
    /** Each doubles the number of ways to match a screen. */
    private static final int MAX_OPTIONAL_LINES = 6;

    private LayoutCompiler() {}

    static Layout compile(YamlNode file, String yaml) {
        if (file.get("record").isPresent()) {
            throw file.get("record").error("this is the layout of a file of records; a screen's has 'lines'");
        }
        YamlNode base = file;
        if (file.get("extends").isPresent()) {
            file.allowing(
                    "name", "description", "extends", "classes", "classWords", "unknown", "notFound", "callRecords");
            base = YamlNode.resource(Layouts.class, file.get("extends").oneOf(Layouts.names()) + ".yaml");
        }
        base.allowing(
                "name",
                "description",
                "extends",
                "header",
                "positionDigits",
                "firstYear",
                "conventions",
                "classes",
                "classWords",
                "unknown",
                "notFound",
                "callRecords",
                "lines",
                "alsoReads");
        String name = file.get("name").text();
        if (!name.matches("[\\w.-]{1,64}")) {
            throw file.get("name").error("a layout's name has only letters, digits, '.', '_' and '-'");
        }
        int firstYear = base.get("firstYear").integer(1900, 2100, 2000);
        List<Screen> screens = new ArrayList<>();
        List<String> unknown = words(file.get("unknown"));
        screens.add(screen(base.get("lines"), FormCompiler.ofModel(firstYear, unknown)));
        for (YamlNode other : base.get("alsoReads").items()) {
            screens.add(screen(other.allowing("lines").get("lines"), FormCompiler.ofModel(firstYear, unknown)));
        }
        Set<Convention> conventions = EnumSet.noneOf(Convention.class);
        for (YamlNode item : base.get("conventions").items()) {
            conventions.add(Convention.withKey(item.oneOf(Convention.keys())));
        }
        if (conventions.contains(Convention.PANI_ON_LINE_1)
                && !screens.get(0).form().has(Field.NUMBER)) {
            throw base.get("conventions").error("pani-on-line-1 needs a field 'number', which holds the pANI");
        }
        Map<String, String> classWords = new HashMap<>();
        for (YamlNode source : List.of(base, file)) {
            source.get("classWords").entries().forEach((word, replacement) -> classWords.put(word, replacement.text()));
        }
        Dialect dialect = new Dialect(
                name, screens.get(0).form(), conventions, classWords, ServiceClass.table(file.get("classes")));
        return new Layout(
                yaml,
                name,
                file.get("description").text(base.get("description").text("")),
                base.get("header").flag(true),
                base.get("positionDigits").integer(2, 3, 0),
                screens,
                dialect,
                words(file.get("notFound")),
                file.get("callRecords").isPresent() ? CallRecords.compile(file.get("callRecords"), firstYear) : null);
    }

    private static List<String> words(YamlNode list) {
        if (list.texts().stream().anyMatch(String::isBlank)) {
            throw list.error("a word in this list is empty");
        }
        return list.texts().stream().map(String::strip).toList();
    }

    private static Screen screen(YamlNode list, FormCompiler compiler) {
        List<YamlNode> items = list.items();
        if (items.isEmpty() || items.size() > MAX_LINES) {
            throw list.error("'lines' must list from 1 to " + MAX_LINES + " lines");
        }

        List<Line> lines = items.stream().map(item -> line(item, compiler)).toList();
        if (lines.stream().filter(Line::optional).count() > MAX_OPTIONAL_LINES) {
            throw list.error("at most " + MAX_OPTIONAL_LINES + " lines may be optional");
        }
        for (int i = 0; i < lines.size() - 1; i++) {
            Line line = lines.get(i);
            if (line.end().isEmpty()
                    && line.isRagged()
                    && !(line.row().isReadByLabels() && lines.get(i + 1).row().startsWithLabel())) {
                throw items.get(i)
                        .error("a line with 'end: none' needs a 'width', or nothing tells where the next one starts");
            }
        }
        if (lines.stream()
                        .mapToInt(line -> Math.max(line.width(), 0) + line.end().length())
                        .sum()
                > Frame.MAX_LENGTH - 8) {
            throw list.error("the screen is larger than the limit of " + Frame.MAX_LENGTH + " bytes for a frame");
        }
        return new Screen(compiler.form(), lines);
    }

    private static Line line(YamlNode item, FormCompiler compiler) {
        item.allowing("width", "alsoWidths", "end", "read", "optional", "usually", "items");
        int width = item.get("width").integer(0, FormCompiler.MAX_WIDTH, Line.RAGGED);
        List<Integer> alsoWidths = item.get("alsoWidths").items().stream()
                .map(other -> other.integer(0, FormCompiler.MAX_WIDTH))
                .toList();
        String end = item.get("end").isPresent() ? item.get("end").oneOf(List.of("CR", "LF", "CRLF", "none")) : "CR";
        boolean byLabels = item.get("read").isPresent()
                && item.get("read").oneOf(List.of("columns", "labels")).equals("labels");
        Row row = compiler.row(item.get("items"), width, byLabels);
        return new Line(
                row,
                width,
                alsoWidths,
                end.replace("CR", "\r").replace("LF", "\n").replace("none", ""),
                item.get("optional").flag(false),
                item.get("usually").texts());
    }
}
