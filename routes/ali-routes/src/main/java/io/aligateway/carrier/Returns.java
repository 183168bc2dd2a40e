package io.aligateway.carrier;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.database.CarrierFile;
import io.aligateway.journal.ErrorChannel;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.journal.Event;
import io.aligateway.nena.NenaReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.apache.camel.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a file's three return files. The gateway keeps its own copy, to send and to show; the outbox gets each whole or
 * not at all, and the JSON last.
 */
public final class Returns {

    /** What is added to a file's name, in the order of appearing. */
    public static final List<String> SUFFIXES = List.of(".errors", ".report.txt", ".report.json");

    private static final Logger LOG = LoggerFactory.getLogger(Returns.class);
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A name of 255 bytes leaves no room for a suffix. */
    private static final int MAX_NAME_BYTES = 200;

    private final Carrier carrier;
    private final Stores stores;

    Returns(Carrier carrier, Stores stores) {
        this.carrier = carrier;
        this.stores = stores;
    }

    /** Where the gateway keeps its copy of a return file. */
    public static Path kept(Path files, CarrierFile file, String suffix) {
        return files.resolve("returns").resolve(file.id() + suffix);
    }

    /** The name under which the carrier gets it. */
    public static String nameOf(CarrierFile file, String suffix) {
        return stem(file) + suffix;
    }

    void write(Exchange exchange) throws IOException {
        CarrierFile file = exchange.getMessage().getBody(CarrierFile.class);
        Report report = new Report(file, stores.database().files());
        DurableFiles.write(kept(stores.files(), file, SUFFIXES.get(0)), out -> {
            try (NenaReader original = new NenaReader(
                    file.hold() == null ? stores.archive().open(file.archive()) : InputStream.nullInputStream(),
                    carrier.layout())) {
                ErrorsFile.write(out, file, report.rejections(), original, carrier.layout());
            }
        });
        DurableFiles.write(kept(stores.files(), file, SUFFIXES.get(1)), report::writeText);
        DurableFiles.write(kept(stores.files(), file, SUFFIXES.get(2)), report::writeJson);
        for (String suffix : SUFFIXES) {
            deliver(file, suffix);
        }
        stores.journal().add(Event.of(file.id(), "carrier", file.carrier(), file.receivedAt(), null, report.summary()));
        if (file.hold() == null) {
            dismissEarlierAttempts(file);
        }
        stores.database().files().markReported(file, carrier.remote() != null);
        LOG.info("carrier {}: {} is {}: {}", carrier.name(), file.name(), file.status(), report.counts());
        if (file.warning() != null) {
            LOG.warn("carrier {}: {}: {}", carrier.name(), file.name(), file.warning());
        }
    }

    /** That a file of this name was cut off is no longer open to anyone's action, now that a whole one is applied. */
    private void dismissEarlierAttempts(CarrierFile file) {
        ErrorChannel errors = stores.journal().errors();
        for (String code : Carrier.MAY_GROW) {
            for (List<ErrorEntry> page : errors.pages(new ErrorChannel.Filter(carrier.name(), code, false))) {
                errors.resolve(
                        page.stream()
                                .filter(entry -> entry.origin().endsWith("/" + file.name())
                                        && entry.raw().length == 0
                                        && !entry.occurredAt().isAfter(file.receivedAt()))
                                .toList(),
                        "dismissed");
            }
        }
    }

    /** The return file of an earlier file of the same name may not have been fetched, so it is kept under its time. */
    private void deliver(CarrierFile file, String suffix) throws IOException {
        Path source = kept(stores.files(), file, suffix);
        Path target = carrier.outbox().resolve(nameOf(file, suffix));
        if (Files.exists(target) && Files.mismatch(source, target) >= 0) {
            DurableFiles.write(
                    target.resolveSibling(stem(file) + "."
                            + STAMP.format(Files.getLastModifiedTime(target).toInstant()) + suffix),
                    out -> Files.copy(target, out));
        }
        DurableFiles.write(target, out -> Files.copy(source, out));
    }

    private static String stem(CarrierFile file) {
        String stem = file.name();
        while (stem.getBytes(UTF_8).length > MAX_NAME_BYTES) {
            stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
        }
        return stem;
    }
}
