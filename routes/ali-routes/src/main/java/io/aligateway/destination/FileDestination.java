package io.aligateway.destination;

import static java.util.Objects.requireNonNull;

import io.aligateway.journal.Event;
import io.aligateway.part.ExternalEndpoint;
import io.aligateway.part.Part;
import io.aligateway.state.Condition;
import io.aligateway.text.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.component.file.GenericFileExist;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A local file, or a folder with a file for each message. A message is delivered once it is on the disk, whole. */
final class FileDestination extends Destination {
    private static final Logger LOG = LoggerFactory.getLogger(FileDestination.class);
    private static final Pattern FILE_NAME = Pattern.compile("(?i)[?&]fileName=([^&]*)");

    /** What makes a file's name the message's own: its id, or the name that the gateway has made of that. */
    private static final Pattern OWN_NAME = Pattern.compile(
            "(?i)CamelAliId|CamelFileName|Idempotency-Key|\\{file:(only)?name(?!\\.ext)|\\{(id|exchangeId|uuid.*)}");

    private @Nullable FileEndpoint folder;
    private @Nullable PendingAppend pending;

    /** Of a file that holds the current message alone. */
    private long leastSize;

    /** Whether the file may end with a fragment. */
    private boolean doubtful = true;

    FileDestination(String uri) {
        super(uri);
    }

    @Override
    public String kind() {
        return "file";
    }

    /** camel-file would overwrite a name that messages share. It cannot append under a temporary name, so such a sink waits for the file to be taken. */
    @Override
    public String withDefaults() {
        Matcher name = FILE_NAME.matcher(uri);
        if (!name.find() || OWN_NAME.matcher(name.group(1)).find() || uri.matches("(?i).*[?&]fileExist=.*")) {
            return uri;
        }
        return uri + (uri.matches("(?i).*[?&]temp(Prefix|FileName)=.*") ? "&fileExist=Fail" : "&fileExist=Append");
    }

    @Override
    public ExternalEndpoint open(Part<?> sink, DestinationOptions options, Set<String> names) throws IOException {
        ExternalEndpoint opened = super.open(sink, options, names);
        folder = (FileEndpoint) opened.endpoint();
        pending = new PendingAppend(
                sink.id(),
                sink.context().data().resolve("appending").resolve(sink.id().name()));
        abort();
        return opened;
    }

    @Override
    public Optional<Condition> problem() {
        return folder != null
                        && folder.getFileExist() == GenericFileExist.Ignore
                        && folder.getFileName() != null
                        && !OWN_NAME.matcher(uri).find()
                ? Optional.of(
                        Condition.down(
                                "with fileExist=Ignore, a message would be dropped whenever the file exists; use Append or Fail"))
                : Optional.empty();
    }

    /** Always, unless it is appended to a file that has one. */
    @Override
    public boolean needsHeading(Exchange exchange) {
        return appendedTo(exchange).map(file -> file.toFile().length() == 0).orElse(true);
    }

    private Optional<Path> appendedTo(Exchange exchange) {
        if (folder == null || folder.getFileName() == null || folder.getFileExist() != GenericFileExist.Append) {
            return Optional.empty();
        }
        return Optional.of(new File(folder.getFile(), folder.getFileName().evaluate(exchange, String.class)).toPath());
    }

    @Override
    public void address(Event event, Message message) throws IOException {
        PendingAppend note = requireNonNull(pending);
        if (doubtful && note.mend()) {
            throw new IOException("a fragment has been cut off the file");
        }
        Optional<Path> file = appendedTo(message.getExchange());
        doubtful = file.isPresent();
        byte[] body = message.getBody(byte[].class);
        leastSize = requireNonNull(folder).getCharset() == null ? body.length : 0;
        if (file.isPresent()) {
            note.begin(file.get(), body);
        }
    }

    /** The cursor is about to move on, so what was written must survive a power cut too. camel-file does not notice a write that a full disk cuts short. */
    @Override
    public void confirm(Exchange exchange) throws IOException {
        String written = exchange.getMessage().getHeader(Exchange.FILE_NAME_PRODUCED, String.class);
        if (written != null) {
            try (FileChannel file = FileChannel.open(Path.of(written), StandardOpenOption.WRITE)) {
                if (doubtful ? requireNonNull(pending).mend() : file.size() < leastSize) {
                    throw new IOException(
                            "only a part of the message could be written to " + written + "; the disk may be full");
                }
                file.force(true);
            } catch (NoSuchFileException takenAlready) {
                LOG.debug("Its reader has taken {} already", written);
            }
        }
        doubtful = false;
    }

    /** If it cannot be done now, it is done before the next write. */
    @Override
    public void abort() {
        try {
            if (doubtful && pending != null) {
                pending.mend();
                doubtful = false;
            }
        } catch (IOException e) {
            LOG.debug("A fragment cannot be cut off yet: {}", Failures.describe(e));
        }
    }

    @Override
    public DeliveryFailure meaningOf(Throwable failure) {
        return failure instanceof GenericFileOperationFailedException && failure.getCause() == null
                ? DeliveryFailure.outage(failure)
                : super.meaningOf(failure);
    }

    @Override
    public void close() {
        abort();
        try {
            if (!doubtful && pending != null) {
                pending.discard();
            }
        } catch (IOException e) {
            LOG.debug("The note of the last message stays: {}", Failures.describe(e));
        }
    }
}
