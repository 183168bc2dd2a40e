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

    public NenaDataFormat() {}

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
        return new MessageIterator(packs.checking(new NenaReader(in, compiled)), exchange);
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
