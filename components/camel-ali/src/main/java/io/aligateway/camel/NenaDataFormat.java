package io.aligateway.camel;

import io.aligateway.model.AliMessage;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.NenaReader;
import io.aligateway.nena.NenaWriter;
import io.aligateway.rules.Rules;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.camel.Exchange;
import org.apache.camel.spi.Configurer;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.spi.annotations.Dataformat;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/**
 * NENA files to {@link AliMessage}s and back. Unmarshalling streams: follow it with a streaming splitter, whose parts
 * are the header, each record, the trailer, and a message of kind {@code rejected} for whatever is wrong.
 */
@Dataformat("nena")
@Configurer
public class NenaDataFormat extends ServiceSupport implements DataFormat, DataFormatName {

    private String layout = FileLayout.NENA_2_1;
    private FileLayout compiled = FileLayout.nena21();

    private Rules packs = Rules.NONE;
    private @Nullable String rules;

    private int batchSize;

    public NenaDataFormat() {}

    /** With a layout and rules that are compiled already. */
    public NenaDataFormat(FileLayout layout, Rules rules) {
        this.layout = layout.name();
        this.compiled = layout;
        this.packs = rules;
    }

    @Override
    public String getDataFormatName() {
        return "nena";
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
        Bodies.writeEach(exchange, body, new NenaWriter(out, compiled)::write);
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        NenaReader file = new NenaReader(in, compiled);
        try {
            file.skipTo(exchange.getMessage().getHeader(AliConstants.SKIP_RECORDS, 0L, Long.class));
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        return batchSize > 0
                ? new BatchIterator(file, packs, batchSize)
                : new MessageIterator(packs.checking(file), exchange);
    }

    public int getBatchSize() {
        return batchSize;
    }

    /** Above 0, each part is a list of up to this many {@link FileRecord}s, not counting the header. */
    public void setBatchSize(int batchSize) {
        this.batchSize = batchSize;
    }

    public @Nullable String getRules() {
        return rules;
    }

    /** See {@link AliDataFormat#setRules}. */
    public void setRules(String rules) {
        this.packs = Rules.of(rules.split(",", -1));
        this.rules = rules;
    }

    public String getLayout() {
        return layout;
    }

    /** {@code nena-2.1}, or the file of a carrier's own layout. */
    public void setLayout(String layout) {
        this.compiled = FileLayout.resolve(layout, Path.of(""));
        this.layout = layout;
    }
}
