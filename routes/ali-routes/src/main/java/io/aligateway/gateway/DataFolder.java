package io.aligateway.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.aligateway.carrier.DurableFiles;
import io.aligateway.text.Failures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder of the journal and the archive, held by one gateway at a time. */
final class DataFolder implements AutoCloseable {

    private final FileChannel lockFile;

    private final boolean leftInOrder;

    /** The lock file holds the gateway's process id while it runs, and is emptied when it stops. */
    private DataFolder(FileChannel lockFile) throws IOException {
        this.lockFile = lockFile;
        this.leftInOrder = lockFile.size() == 0;
        lockFile.truncate(0).write(ByteBuffer.wrap((ProcessHandle.current().pid() + "\n").getBytes(UTF_8)));
        lockFile.force(true);
    }

    /** False if the last gateway here was killed, or lost its power. */
    boolean wasLeftInOrder() {
        return leftInOrder;
    }

    /** Creates the folder if it is missing. */
    static DataFolder claim(Path folder) throws IOException {
        FileChannel lockFile;
        try {
            if (!Files.isDirectory(folder)) {
                DurableFiles.createPrivateFolder(folder);
            }
            lockFile = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new IOException("cannot use the data folder " + folder + ": " + Failures.describe(e), e);
        }
        if (!lock(lockFile)) {
            lockFile.close();
            throw new IOException("another gateway is running on the data folder " + folder);
        }
        return new DataFolder(lockFile);
    }

    private static boolean lock(FileChannel lockFile) throws IOException {
        try {
            return lockFile.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try (lockFile) {
            lockFile.truncate(0);
        }
    }
}
