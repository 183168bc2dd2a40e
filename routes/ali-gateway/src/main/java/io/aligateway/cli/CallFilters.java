package io.aligateway.cli;

import io.aligateway.tree.Trees;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a command is told which calls it is about. */
final class CallFilters {
    @Mixin
    private TimeSpan span = new TimeSpan();

    @Option(
            names = "--search",
            paramLabel = "WORDS",
            description = "Words that must all be in the numbers, the name or the address.")
    private @Nullable String words;

    @Option(names = "--feed", paramLabel = "NAME", description = "Only from this feed.")
    private @Nullable String feed;

    @Option(
            names = "--class",
            paramLabel = "CLASS",
            description = "Only this class of service, such as WPH2; or wireline, wireless or voip.")
    private @Nullable String classOfService;

    @Option(names = "--company", paramLabel = "ID", description = "Only with this company id.")
    private @Nullable String company;

    @Option(names = "--esn", paramLabel = "ESN", description = "Only in this emergency service zone.")
    private @Nullable String esn;

    @Option(names = "--finding", paramLabel = "CODE", description = "Only with a finding of this code, or with 'any'.")
    private @Nullable String finding;

    /** As the API takes them. */
    Map<String, Object> values() {
        Map<String, Object> values = span.values();
        values.putAll(Trees.of(
                "q", words, "feed", feed, "class", classOfService, "company", company, "esn", esn, "finding", finding));
        return values;
    }
}
