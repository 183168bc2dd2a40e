package io.aligateway.output;

import io.aligateway.model.AliMessage;
import io.aligateway.model.Finding;
import io.aligateway.model.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.function.Consumer;

/** A way to write messages. Immutable and thread-safe. */
public interface OutputFormat {

    String mediaType();

    /** The kinds of message that have a form in it. */
    Set<Kind> kinds();

    MessageWriter open(OutputStream out) throws IOException;

    /** One message as a document of its own. See {@link MessageWriter#write}. */
    default byte[] write(AliMessage message, Consumer<Finding> findings) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        MessageWriter writer = open(out);
        writer.write(message, findings);
        writer.finish();
        return out.toByteArray();
    }
}
