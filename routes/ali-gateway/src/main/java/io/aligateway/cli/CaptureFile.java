package io.aligateway.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.aligateway.text.Failures;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** A new file that only its owner can read. Each write is on the disk when it returns, since an ACK may follow. */
final class CaptureFile extends OutputStream {

    private final Path path;
    private final FileChannel channel;

    CaptureFile(Path path) throws IOException {
        this.path = path;
        try {
            this.channel = path.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? FileChannel.open(
                            path,
                            Set.of(CREATE_NEW, WRITE),
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                    : FileChannel.open(path, CREATE_NEW, WRITE);
        } catch (FileAlreadyExistsException e) {
            throw new IOException(path + " already exists; remove it, or give another name", e);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, count); rest.hasRemaining(); ) {
                channel.write(rest);
            }
            channel.force(false);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** An empty file is removed, since it would be in the way of the next attempt. */
    @Override
    public void close() throws IOException {
        boolean empty = channel.isOpen() && channel.size() == 0;
        channel.close();
        if (empty) {
            Files.deleteIfExists(path);
        }
    }

    private IOException unwritable(IOException cause) {
        return new IOException("cannot write " + path + ": " + Failures.describe(cause), cause);
    }
}
