package io.aligateway.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.fixed.FixedWidthFields;
import com.univocity.parsers.fixed.FixedWidthParser;
import com.univocity.parsers.fixed.FixedWidthParserSettings;
import io.aligateway.meaning.Meaning;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaReader;
import io.aligateway.text.Text;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.dataformat.bindy.fixed.BindyFixedLengthDataFormat;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** A NENA file in memory to records, with every field consumed. The peers only cut and trim; ours also checks and converts. */
@State(Scope.Thread)
@Fork(
        value = 1,
        jvmArgs = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@OperationsPerInvocation(Parsing.RECORDS)
public class Parsing {

    static final int RECORDS = 10_000;

    private final byte[] file;
    private final int[] widths = FileLayout.nena21().outline().spans().stream()
            .mapToInt(span -> span.last() - span.first() + 1)
            .toArray();
    private final Field[] fields = Stream.of(
                    FileLayout.nena21().outline().spans().stream()
                            .map(span -> Field.withPath(span.field()).orElseThrow()),
                    Meaning.DERIVED.stream(),
                    Stream.of(Field.CLASS_OF_SERVICE))
            .flatMap(some -> some)
            .toArray(Field[]::new);
    private final CamelContext camel = new DefaultCamelContext();
    private final BindyFixedLengthDataFormat bindy = new BindyFixedLengthDataFormat(BindyRecord.class);

    public Parsing() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            CarrierData.writeRecords(bytes, 0, RECORDS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        file = bytes.toByteArray();
        bindy.setCamelContext(camel);
    }

    static void run() throws RunnerException {
        Map<String, Double> rates = new HashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(Parsing.class.getName())
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            rates.put(
                    result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getScore());
        }
        double ours = requireNonNull(rates.get("ours"));
        Figures.atLeast(
                3,
                "NENA file to records, against univocity",
                "records/s",
                ours,
                requireNonNull(rates.get("univocity")));
        Figures.atLeast(30, "The same, against camel-bindy", "records/s", ours, requireNonNull(rates.get("bindy")));
        Figures.beside("The same, against bare slicing", "records/s", ours, requireNonNull(rates.get("slicing")));
    }

    @Benchmark
    public void ours(Blackhole sink) throws IOException {
        int count = 0;
        try (NenaReader reader = new NenaReader(new ByteArrayInputStream(file))) {
            for (; reader.next() instanceof AliRecord record; count++) {
                for (Field field : fields) {
                    sink.consume(record.get(field));
                }
            }
        }
        requireAll(count);
    }

    @Benchmark
    public void univocity(Blackhole sink) {
        FixedWidthParserSettings settings = new FixedWidthParserSettings(new FixedWidthFields(
                IntStream.concat(IntStream.of(widths), IntStream.of(1)).toArray()));
        settings.getFormat().setLineSeparator("\r\n");
        int count = 0;
        for (String[] values :
                new FixedWidthParser(settings).iterate(new ByteArrayInputStream(file), Text.WINDOWS_1252)) {
            consume(values, sink);
            count++;
        }
        requireAll(count);
    }

    @Benchmark
    public void bindy(Blackhole sink) throws Exception {
        Exchange exchange = new DefaultExchange(camel);
        exchange.setProperty(Exchange.CHARSET_NAME, Text.WINDOWS_1252.name());
        List<?> records = (List<?>) bindy.unmarshal(exchange, new ByteArrayInputStream(file));
        records.forEach(record -> consume(((BindyRecord) record).values(), sink));
        requireAll(records.size());
    }

    @Benchmark
    public void slicing(Blackhole sink) {
        for (int at = 0; at < file.length; at += "*\r\n".length()) {
            for (int width : widths) {
                sink.consume(new String(file, at, width, ISO_8859_1).trim());
                at += width;
            }
        }
    }

    private static void consume(@Nullable String[] values, Blackhole sink) {
        for (String value : values) {
            sink.consume(value);
        }
    }

    private static void requireAll(int count) {
        assertThat(count).as("records read").isEqualTo(RECORDS);
    }
}
