package io.aligateway.sftp;

import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Deposit;
import io.aligateway.carrier.FileNames;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.model.Rejection;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.Handle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows each upload, and copies it into the carrier's inbox once the client has closed it cleanly under a final name.
 * The staged file stays until its session ends, since clients look at it once more; one that was cut off stays for a
 * day, so that it can be resumed.
 */
final class Uploads implements SftpEventListener {

    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    private static final int MAX_WAITING = 100;
    private static final Duration KEEP_UNFINISHED = Duration.ofDays(1);

    private enum State {
        OPEN,
        FAILED,
        CLOSED,
        HANDED_OVER
    }

    private record Upload(ServerSession session, State state) {}

    private final Uploaders carriers;
    private final Path jails;
    private final long maxBytes;
    private final Consumer<ErrorEntry> errors;
    private final Map<Path, Upload> uploads = new ConcurrentHashMap<>();

    Uploads(Uploaders carriers, Path jails, long maxBytes, Consumer<ErrorEntry> errors) {
        this.carriers = carriers;
        this.jails = jails;
        this.maxBytes = maxBytes;
        this.errors = errors;
    }

    @Override
    public void opening(ServerSession session, String id, Handle handle) throws IOException {
        if (!isUpload(handle)) {
            return;
        }
        Path file = staged(session, handle.getFile());
        if (!Files.exists(file) && sweep(requireNonNull(file.getParent())) >= MAX_WAITING) {
            throw new IOException("too many unfinished uploads; remove some");
        }
        Upload before = uploads.put(file, new Upload(session, State.OPEN));
        if (before != null && before.state() == State.OPEN) {
            fail(session, file, "the file is being uploaded twice at once");
        }
    }

    @Override
    public void writing(
            ServerSession session, String id, FileHandle handle, long offset, byte[] data, int from, int length)
            throws IOException {
        if (Math.max(offset, handle.isOpenAppend() ? handle.getFileChannel().size() : 0) + length > maxBytes) {
            fail(session, staged(session, handle.getFile()), tooLarge());
        }
    }

    @Override
    public void written(
            ServerSession session,
            String id,
            FileHandle handle,
            long offset,
            byte[] data,
            int from,
            int length,
            @Nullable Throwable failure) {
        if (failure != null) {
            uploads.put(staged(session, handle.getFile()), new Upload(session, State.FAILED));
        }
    }

    /** Only a client's own request to close comes here, and it is answered after this: so a failure reaches the client. */
    @Override
    public void closing(ServerSession session, String id, Handle handle) throws IOException {
        if (!isUpload(handle)) {
            return;
        }
        Path file = staged(session, handle.getFile());
        handle.close();
        if (stateOf(file) != State.OPEN || Files.size(file) > maxBytes) {
            uploads.remove(file);
            Files.deleteIfExists(file);
            report(session, file, "upload-failed", "a write failed, or " + tooLarge());
            throw new IOException("the upload has failed, and is discarded");
        }
        finish(session, file);
    }

    @Override
    public void exiting(ServerSession session, Handle handle) {
        if (isUpload(handle)) {
            Path file = staged(session, handle.getFile());
            uploads.remove(file);
            report(
                    session,
                    file,
                    "upload-cut-off",
                    "the connection ended before the file was closed, so none of it is taken");
        }
    }

    @Override
    public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options) throws IOException {
        State state = stateOf(staged(session, from));
        if ((state != State.CLOSED && state != State.HANDED_OVER) || stateOf(staged(session, to)) == State.OPEN) {
            throw new AccessDeniedException(from.toString(), null, "only a finished upload can be renamed");
        }
    }

    @Override
    public void moved(
            ServerSession session, Path from, Path to, Collection<CopyOption> options, @Nullable Throwable failure)
            throws IOException {
        Upload upload = failure == null ? uploads.remove(staged(session, from)) : null;
        if (upload != null && upload.state() == State.CLOSED) {
            finish(session, staged(session, to));
        } else if (upload != null) {
            uploads.put(staged(session, to), upload);
        }
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // a session is known by its identity
    public void destroying(ServerSession session) throws IOException {
        for (Map.Entry<Path, Upload> upload : Map.copyOf(uploads).entrySet()) {
            if (upload.getValue().session() == session
                    && upload.getValue().state() == State.HANDED_OVER
                    && uploads.remove(upload.getKey(), upload.getValue())
                    && !mayBeResumed(session, upload.getKey())) {
                Files.deleteIfExists(upload.getKey());
            }
        }
    }

    /** A client that is interrupted may close its file as if it were whole. */
    private boolean mayBeResumed(ServerSession session, Path file) throws IOException {
        Optional<Carrier> carrier = carriers.named(session.getUsername());
        return carrier.isPresent() && carrier.get().isCutOff(file);
    }

    private void finish(ServerSession session, Path file) throws IOException {
        String name = file.getFileName().toString();
        uploads.put(file, new Upload(session, State.CLOSED));
        if (!FileNames.isPassedOver(name)) {
            Deposit.into(carriers.of(session), name, out -> Files.copy(file, out));
            uploads.put(file, new Upload(session, State.HANDED_OVER));
            LOG.info("carrier {} has uploaded {}", session.getUsername(), name);
        }
    }

    /** Removes what nobody has touched for a day, and counts the rest that has not gone into the inbox. */
    private int sweep(Path folder) throws IOException {
        int waiting = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                if (Files.getLastModifiedTime(file)
                        .toInstant()
                        .plus(KEEP_UNFINISHED)
                        .isBefore(Instant.now())) {
                    Files.delete(file);
                    uploads.remove(file);
                } else if (stateOf(file) != State.HANDED_OVER) {
                    waiting++;
                }
            }
        }
        return waiting;
    }

    private void fail(ServerSession session, Path file, String cause) throws IOException {
        uploads.put(file, new Upload(session, State.FAILED));
        throw new IOException(cause);
    }

    private void report(ServerSession session, Path file, String code, String cause) {
        errors.accept(ErrorEntry.of(
                UUID.randomUUID().toString(),
                "upload",
                session.getUsername(),
                file.getFileName().toString(),
                new Rejection(code, file.getFileName() + ": " + cause, 0, null),
                new byte[0]));
    }

    private String tooLarge() {
        return "the file is larger than the limit of " + (maxBytes >> 20) + " MiB";
    }

    private State stateOf(Path file) {
        return Optional.ofNullable(uploads.get(file)).map(Upload::state).orElse(State.FAILED);
    }

    private Path staged(ServerSession session, Path inJail) {
        return jails.resolve(session.getUsername())
                .resolve(Jail.IN)
                .resolve(String.valueOf(inJail.toAbsolutePath().normalize().getFileName()));
    }

    private static boolean isUpload(Handle handle) {
        return handle instanceof FileHandle file
                && Jail.isDirectlyIn(Jail.IN, file.getFile())
                && (file.getOpenOptions().contains(StandardOpenOption.WRITE) || file.isOpenAppend());
    }
}
