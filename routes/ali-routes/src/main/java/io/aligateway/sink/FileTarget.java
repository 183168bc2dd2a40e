package io.aligateway.sink;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFileExist;
import org.slf4j.LoggerFactory;

/** What a sink must know if its endpoint is a local file. */
record FileTarget(Endpoint endpoint) {

    /** Whether a CSV body needs its header row: always, unless it is appended to a file that has one. */
    boolean needsHeading(Exchange exchange) {
        if (!(endpoint instanceof FileEndpoint folder)
                || folder.getFileName() == null
                || folder.getFileExist() != GenericFileExist.Append) {
            return true;
        }
        return new File(folder.getFile(), folder.getFileName().evaluate(exchange, String.class)).length() == 0;
    }

    /** The cursor is about to move on, so what was written must survive a power cut too. */
    void sync(Exchange exchange) throws IOException {
        String written = exchange.getMessage().getHeader(Exchange.FILE_NAME_PRODUCED, String.class);
        if (endpoint instanceof FileEndpoint && written != null) {
            try (FileChannel file = FileChannel.open(Path.of(written), StandardOpenOption.WRITE)) {
                file.force(true);
            } catch (NoSuchFileException takenAlready) {
                LoggerFactory.getLogger(FileTarget.class).debug("Its reader has taken {} already", written);
            }
        }
    }
}
