package io.aligateway.destination;

import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.sql.JdbcAddress;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFileExist;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A local file, or a folder with a file for each message. */
final class FileDestination extends Destination {
    private static final Logger LOG = LoggerFactory.getLogger(FileDestination.class);

    private @Nullable FileEndpoint folder;

    FileDestination(String uri) {
        super(uri);
    }

    @Override
    public String kind() {
        return "file";
    }

    @Override
    public String withDefaults() {
        if (uri.matches("file:.*[?&]fileName=[^$&]*(&.*)?") && !uri.contains("fileExist=")) {
            throw new IllegalArgumentException("each message would overwrite the one before; add fileExist=Append");
        }
        return uri;
    }

    @Override
    public ExternalEndpoint open(Part<?> sink, JdbcAddress database) {
        ExternalEndpoint opened = super.open(sink, database);
        folder = (FileEndpoint) opened.endpoint();
        return opened;
    }

    /** Always, unless it is appended to a file that has one. */
    @Override
    public boolean needsHeading(Exchange exchange) {
        if (folder == null || folder.getFileName() == null || folder.getFileExist() != GenericFileExist.Append) {
            return true;
        }
        return new File(folder.getFile(), folder.getFileName().evaluate(exchange, String.class)).length() == 0;
    }

    /** The cursor is about to move on, so what was written must survive a power cut too. */
    @Override
    public void confirm(Exchange exchange) throws IOException {
        String written = exchange.getMessage().getHeader(Exchange.FILE_NAME_PRODUCED, String.class);
        if (written != null) {
            try (FileChannel file = FileChannel.open(Path.of(written), StandardOpenOption.WRITE)) {
                file.force(true);
            } catch (NoSuchFileException takenAlready) {
                LOG.debug("Its reader has taken {} already", written);
            }
        }
    }
}
