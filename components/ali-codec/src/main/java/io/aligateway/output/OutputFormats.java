package io.aligateway.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.column.Form;
import io.aligateway.json.Delivery;
import io.aligateway.link.Frame;
import io.aligateway.model.AliRecord;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Kind;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaWriter;
import io.aligateway.pidf.Location;
import io.aligateway.pidf.PidfLo;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Finds output formats. */
public final class OutputFormats {

    /** The media type of frames. */
    public static final String FRAMES = "application/octet-stream";

    static final Set<Kind> RECORDS = Set.of(Kind.ALI, Kind.NENA);

    private interface Opener {
        MessageWriter open(OutputStream out) throws IOException;
    }

    private record Plain(String mediaType, Set<Kind> kinds, Opener opener) implements OutputFormat {
        @Override
        public MessageWriter open(OutputStream out) throws IOException {
            return opener.open(out);
        }
    }

    private OutputFormats() {}

    /**
     * {@code json}, {@code csv}, {@code geojson}, {@code pidf-lo}, or a layout by its name or its file.
     *
     * @throws IllegalArgumentException if it is none of these
     */
    public static OutputFormat resolve(String name, Path folder) {
        return switch (name) {
            case "json" ->
                new Plain(
                        "application/json", Set.of(Kind.values()), out -> (TreeWriter) (message, delivery, findings) ->
                                out.write((Delivery.write(message, delivery) + "\n").getBytes(UTF_8)));
            case "csv" ->
                new Plain("text/csv; charset=utf-8", Set.of(Kind.ALI, Kind.NENA, Kind.NOT_FOUND), CsvRows::new);
            case "geojson" -> new GeoJson();
            case "pidf-lo" ->
                new Plain(PidfLo.MEDIA_TYPE, RECORDS, out -> (TreeWriter) (message, delivery, findings) -> {
                    AliRecord record = (AliRecord) message;
                    out.write(PidfLo.line(record, delivery, Location.of(record, findings), List.of()));
                    delivery.forEach((key, value) -> findings.accept(Form.noPlace(key, String.valueOf(value))));
                });
            default -> layout(name, folder);
        };
    }

    /** Frames of this layout, with or without check bytes. */
    public static OutputFormat of(Layout layout, boolean checkByte) {
        return new Plain(
                FRAMES,
                Set.of(Kind.ALI, Kind.NENA, Kind.HEARTBEAT, Kind.ERASE, Kind.NOT_FOUND),
                out -> (message, findings) -> {
                    byte[] frame = layout.encode(message, findings);
                    out.write(checkByte ? Frame.withCheckByte(frame) : frame);
                });
    }

    /** Records of this layout. A trailer is given the count of the records that stand before it. */
    public static OutputFormat of(FileLayout layout) {
        return new Plain(
                "text/plain; charset=windows-1252", Set.of(Kind.ALI, Kind.NENA, Kind.HEADER, Kind.TRAILER), out -> {
                    NenaWriter file = new NenaWriter(out, layout);
                    return (message, findings) -> file.write(
                            message instanceof FileTrailer trailer
                                    ? new FileTrailer(
                                            trailer.date(),
                                            trailer.companyName(),
                                            file.records(),
                                            trailer.expandedDate(),
                                            trailer.findings())
                                    : message,
                            findings);
                });
    }

    private static OutputFormat layout(String name, Path folder) {
        if (FileLayout.isOne(name, folder)) {
            return of(FileLayout.resolve(name, folder));
        }
        if (!Layouts.names().contains(name) && !Files.exists(folder.resolve(name))) {
            throw new IllegalArgumentException(
                    "unknown format '" + name + "'; use json, csv, geojson, pidf-lo, eido, raw, nena-2.1, "
                            + String.join(", ", Layouts.names()) + " or a layout's file");
        }
        return of(Layouts.resolve(name, folder), false);
    }
}
