package io.aligateway.sink;

import io.aligateway.camel.AliCsvDataFormat;
import io.aligateway.camel.AliDataFormat;
import io.aligateway.camel.AliEidoDataFormat;
import io.aligateway.camel.AliGeoJsonDataFormat;
import io.aligateway.camel.AliJsonDataFormat;
import io.aligateway.camel.AliPidfLoDataFormat;
import io.aligateway.camel.AliRawDataFormat;
import io.aligateway.camel.NenaDataFormat;
import io.aligateway.model.Kind;
import io.aligateway.nena.FileLayout;
import io.aligateway.ng911.data.PidfLoWithData;
import io.aligateway.ng911.data.Site;
import io.aligateway.ng911.eido.Eido;
import io.aligateway.output.OutputFormat;
import io.aligateway.output.OutputFormats;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.camel.spi.DataFormat;
import org.jspecify.annotations.Nullable;

/**
 * How a sink's messages are written.
 *
 * @param form what the data format is given
 * @param kinds those of the events that have a form in it
 * @param dataFormat makes the Camel data format; null for SQL, which takes values
 */
public record Format(
        Format.Form form,
        String mediaType,
        Set<String> kinds,
        @Nullable Supplier<DataFormat> dataFormat) {
    /** For {@code sql:}. */
    public static final Format PARAMETERS =
            new Format(Form.PARAMETERS, "application/json", Set.copyOf(Sink.KINDS), null);

    /** What is made of an event before it is marshalled. */
    public enum Form {
        /** Its JSON as a map, or else the sink's fields. */
        JSON,
        /** A map of the usual columns, or else the sink's fields. */
        CSV,
        /** Its JSON as a map. */
        GEOJSON,
        /** The bytes that it came as. */
        RAW,
        /** A map of named parameters. */
        PARAMETERS,
        /** Its JSON as a map, of which a document is made. */
        EVENT,
        /** The same, with the first screen of its call. */
        CALL,
        /** Its message, without the gateway's keys. */
        MESSAGE
    }

    /** Whether the format of this name says something of the site, and so changes with it. */
    public static boolean needsSite(String name, boolean additionalData) {
        return additionalData || name.equals("eido");
    }

    /**
     * The format of this name, or of a layout's name or file.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Format resolve(String name, Path folder, Site site, boolean additionalData) {
        return switch (name) {
            case "pidf-lo" -> {
                OutputFormat writer = additionalData ? new PidfLoWithData(site) : OutputFormats.resolve(name, folder);
                yield of(Form.EVENT, writer, () -> new AliPidfLoDataFormat(writer));
            }
            case "eido" -> of(Form.CALL, new Eido(site), () -> new AliEidoDataFormat(new Eido(site)));
            case "json" -> new Format(Form.JSON, "application/json", Set.copyOf(Sink.KINDS), AliJsonDataFormat::new);
            case "csv" ->
                new Format(
                        Form.CSV,
                        "text/csv; charset=utf-8",
                        Set.of("ali", "nena", "not-found", "erase", "heartbeat"),
                        AliCsvDataFormat::new);
            case "geojson" ->
                new Format(Form.GEOJSON, "application/geo+json", Set.of("ali", "nena"), AliGeoJsonDataFormat::new);
            case "raw" ->
                new Format(
                        Form.RAW,
                        OutputFormats.FRAMES,
                        Set.of("ali", "heartbeat", "erase", "not-found", "rejected"),
                        AliRawDataFormat::new);
            default -> of(Form.MESSAGE, OutputFormats.resolve(name, folder), writerOf(name, folder));
        };
    }

    private static Format of(Form form, OutputFormat output, Supplier<DataFormat> dataFormat) {
        Set<String> kinds = output.kinds().stream().map(Kind::key).collect(Collectors.toUnmodifiableSet());
        return new Format(form, output.mediaType(), kinds, dataFormat);
    }

    private static Supplier<DataFormat> writerOf(String name, Path folder) {

        if (FileLayout.isOne(name, folder)) {
            FileLayout layout = FileLayout.resolve(name, folder);
            return () -> new NenaDataFormat(layout, Rules.NONE);
        }
        Layout layout = Layouts.resolve(name, folder);
        return () -> new AliDataFormat(List.of(layout), Rules.NONE);
    }

    public boolean isFrames() {
        return mediaType.equals(OutputFormats.FRAMES);
    }

    /** Of a file that holds one message. */
    String extension() {
        return switch (form) {
            case JSON, GEOJSON, CSV -> "." + form.name().toLowerCase(Locale.ROOT);
            case EVENT -> ".xml";
            case CALL -> ".json";
            default -> ".dat";
        };
    }
}
