package io.aligateway.release;

import io.aligateway.cli.CommandSurface;
import java.util.Collection;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;

/** The kinds of things that programs depend on. An item is a line of text that no addition changes. */
enum Surface {
    CLASSES(ClassSurface::items),
    CAMEL(CamelSurface::items),
    COMMANDS(() -> CommandSurface.items(ProductClasses.all())),
    CONFIGURATION(() -> SchemaSurface.items("configuration")),
    LAYOUTS(() -> SchemaSurface.items("layout")),
    MESSAGES(() -> SchemaSurface.items("message")),
    HTTP(HttpSurface::items);

    private final Callable<Collection<String>> items;

    Surface(Callable<Collection<String>> items) {
        this.items = items;
    }

    SortedSet<String> today() throws Exception {
        return new TreeSet<>(items.call());
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
