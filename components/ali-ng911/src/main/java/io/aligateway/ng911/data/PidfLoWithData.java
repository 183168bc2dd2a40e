package io.aligateway.ng911.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import io.aligateway.output.MessageWriter;
import io.aligateway.output.OutputFormat;
import io.aligateway.pidf.Markup;
import io.aligateway.pidf.PidfLo;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** The format {@code pidf-lo}, with Additional Data. */
public record PidfLoWithData(Site site) implements OutputFormat {

    @Override
    public String mediaType() {
        return PidfLo.MEDIA_TYPE;
    }

    @Override
    public Set<Kind> kinds() {
        return Set.of(Kind.ALI, Kind.NENA);
    }

    @Override
    public MessageWriter open(OutputStream out) {
        return new MessageWriter() {
            @Override
            public void write(AliMessage message, Consumer<Finding> findings) throws IOException {
                write(message, Map.of(), findings);
            }

            @Override
            public void write(AliMessage message, Map<String, Object> delivery, Consumer<Finding> findings)
                    throws IOException {
                AliRecord record = (AliRecord) message;
                // A message that is sent again is the same document.
                UUID id = delivery.get("id") instanceof String known
                        ? UUID.nameUUIDFromBytes(known.getBytes(UTF_8))
                        : UUID.randomUUID();
                List<Markup> blocks = AdditionalData.of(record, site, id.toString());
                out.write(PidfLo.line(record, delivery, site.locationsOf(record, findings), blocks));
                if (blocks.isEmpty()) {
                    findings.accept(Finding.warning(
                            "no-provider",
                            Field.COMPANY_ID.path(),
                            "no provider is configured for the company, so there is no Additional Data"));
                }
            }
        };
    }
}
