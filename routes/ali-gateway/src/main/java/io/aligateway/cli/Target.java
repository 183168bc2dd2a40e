package io.aligateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.json.AliJson;
import io.aligateway.link.Frame;
import io.aligateway.model.AliMessage;
import io.aligateway.model.FileTrailer;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaWriter;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** A format that {@code convert} writes. */
record Target(Set<Kind> kinds, Target.Writer writer) {

    interface Writer {
        void write(AliMessage message, Consumer<Finding> findings) throws IOException;
    }

    static Target of(String format, OutputStream out, boolean checkByte) {
        Path here = Path.of("");
        if (format.equals("json")) {
            return new Target(
                    EnumSet.allOf(Kind.class),
                    (message, findings) -> out.write((AliJson.write(message) + "\n").getBytes(UTF_8)));
        }
        if (FileLayout.isOne(format, here)) {
            NenaWriter file = new NenaWriter(out, FileLayout.resolve(format, here));
            return new Target(
                    EnumSet.of(Kind.ALI, Kind.NENA, Kind.HEADER, Kind.TRAILER),
                    (message, findings) -> file.write(
                            message instanceof FileTrailer trailer ? recounted(trailer, file.records()) : message,
                            findings));
        }
        if (!Layouts.names().contains(format) && !Files.exists(here.resolve(format))) {
            throw new IllegalArgumentException("unknown format '" + format + "'; use json, nena-2.1, "
                    + String.join(", ", Layouts.names()) + " or a layout's file");
        }
        Layout layout = Layouts.resolve(format, here);
        return new Target(
                EnumSet.of(Kind.ALI, Kind.NENA, Kind.HEARTBEAT, Kind.ERASE, Kind.NOT_FOUND), (message, findings) -> {
                    byte[] frame = layout.encode(message, findings);
                    out.write(checkByte ? Frame.withCheckByte(frame) : frame);
                });
    }

    boolean takes(Kind kind) {
        return kinds.contains(kind);
    }

    void write(AliMessage message, Consumer<Finding> findings) throws IOException {
        writer.write(message, findings);
    }

    /** A trailer counts the records of the file that it stands in, which lacks any that were rejected. */
    private static FileTrailer recounted(FileTrailer trailer, int records) {
        return new FileTrailer(
                trailer.date(), trailer.companyName(), records, trailer.expandedDate(), trailer.findings());
    }
}
