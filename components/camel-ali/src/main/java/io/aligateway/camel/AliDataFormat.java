package io.aligateway.camel;

import io.aligateway.link.CheckByte;
import io.aligateway.link.Frame;
import io.aligateway.model.AliFormatException;
import io.aligateway.model.AliMessage;
import io.aligateway.model.Rejection;
import io.aligateway.output.OutputFormats;
import io.aligateway.rules.Rules;
import io.aligateway.screen.Layout;
import io.aligateway.screen.Layouts;
import io.aligateway.screen.SpillDecoder;
import io.aligateway.screen.SpillReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.spi.Configurer;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.spi.annotations.Dataformat;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/** ALI spills to {@link AliMessage}s and back. */
@Dataformat("ali")
@Configurer
public class AliDataFormat extends ServiceSupport implements DataFormat, DataFormatName {

    private static final String FAILED = "decoder-failed";

    private List<Layout> layouts = List.of();
    private SpillDecoder decoder = SpillDecoder.anyBuiltIn();
    private @Nullable String layout;
    private Rules packs = Rules.NONE;
    private @Nullable String rules;
    private boolean checkByte;
    private boolean usingIterator;

    /** Unmarshals a screen only if exactly one built-in layout fits it. To marshal, set a layout. */
    public AliDataFormat() {}

    /** See {@link #setLayout}. */
    public AliDataFormat(String layout) {
        use(layout);
    }

    /** With layouts and rules that are compiled already. No layout stands for the one built-in that fits. */
    public AliDataFormat(List<Layout> layouts, Rules rules) {
        use(layouts);
        this.packs = rules;
    }

    @Override
    public String getDataFormatName() {
        return "ali";
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
        if (layouts.isEmpty()) {
            throw new IllegalStateException(
                    "the ali data format needs a layout to marshal; the built-in ones are " + Layouts.names());
        }
        Bodies.writeEach(
                exchange, body, OutputFormats.of(layouts.get(0), checkByte).open(out));
    }

    @Override
    public Object unmarshal(Exchange exchange, Object body) throws Exception {
        if (body instanceof Frame frame && !usingIterator) {
            return decode(exchange, frame);
        }
        if (body instanceof List<?> batch) {
            return decodeAll(batch);
        }
        return unmarshal(
                exchange,
                exchange.getContext().getTypeConverter().mandatoryConvertTo(InputStream.class, exchange, body));
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        CheckByte mode = checkByte ? CheckByte.PRESENT : CheckByte.DETECT;
        if (usingIterator) {
            return new MessageIterator(packs.checking(new SpillReader(in, decoder, mode)), exchange);
        }
        return decode(exchange, decoder.single(in, mode));
    }

    /**
     * Unmarshals a list of frames to as many messages. A bad frame is a {@link Rejection} in its place. An item that is
     * a message already only gets the rules' findings.
     */
    public List<AliMessage> decodeAll(List<?> batch) {
        return batch.stream().map(this::decodeItem).toList();
    }

    private AliMessage decodeItem(Object item) {
        if (!(item instanceof Frame) && !(item instanceof AliMessage)) {
            throw new IllegalArgumentException("a list to unmarshal must hold frames or messages");
        }
        try {
            return item instanceof Frame frame ? decode(frame) : packs.check((AliMessage) item);
        } catch (RuntimeException e) {
            // Even a defect of ours must not let one frame hold up the calls behind it.
            String cause = "the decoder failed with " + e.getClass().getName() + "; please report this";
            return item instanceof Frame frame ? frame.reject(FAILED, cause) : new Rejection(FAILED, cause, 0, null);
        }
    }

    private AliMessage decode(Frame frame) {
        return packs.check(decoder.decode(frame), () -> decoder.explain(frame));
    }

    private AliMessage decode(Exchange exchange, Frame frame) {
        AliMessage message = decode(frame);
        if (message instanceof Rejection rejection) {
            throw new AliFormatException(rejection);
        }
        Headers.describe(message, exchange.getMessage());
        exchange.getMessage().setHeader(AliConstants.RAW, frame.bytes());
        return message;
    }

    private void use(String names) {
        use(Stream.of(names.split(",", -1))
                .map(name -> Layouts.resolve(name.strip(), Path.of("")))
                .toList());
        layout = names;
    }

    private void use(List<Layout> compiled) {
        layouts = List.copyOf(compiled);
        decoder = layouts.isEmpty() ? SpillDecoder.anyBuiltIn() : SpillDecoder.of(layouts);
    }

    public @Nullable String getLayout() {
        return layout;
    }

    /** A built-in layout's name or a layout's file. Of several, separated by commas, the first that fits is read and the first is written. */
    public void setLayout(String layout) {
        use(layout);
    }

    public @Nullable String getRules() {
        return rules;
    }

    /** The rule packs, by name or file and separated by commas, whose findings each unmarshalled record gets. */
    public void setRules(String rules) {
        this.packs = Rules.of(rules.split(",", -1));
        this.rules = rules;
    }

    public boolean isCheckByte() {
        return checkByte;
    }

    /** Writes a check byte, and insists on one in bytes that are read. Otherwise one is verified if it is there. */
    public void setCheckByte(boolean checkByte) {
        this.checkByte = checkByte;
    }

    public boolean isUsingIterator() {
        return usingIterator;
    }

    /** Unmarshals any number of frames, for a splitter. A bad one is then a part of kind {@code rejected}, not an exception. */
    public void setUsingIterator(boolean usingIterator) {
        this.usingIterator = usingIterator;
    }
}
