package io.aligateway.destination;

import io.aligateway.part.PartId;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A note of the message that is being appended to a file, kept on the disk. If the write is torn, by a full disk or a crash, the
 * note shows which bytes are the fragment, so that nothing else is ever cut off.
 */
final class PendingAppend {
    private static final Logger LOG = LoggerFactory.getLogger(PendingAppend.class);

    private final PartId sink;
    private final Path note;

    PendingAppend(PartId sink, Path note) {
        this.sink = sink;
        this.note = note;
    }

    void begin(Path file, byte[] message) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeUTF(file.toAbsolutePath().toString());
        out.writeLong(Files.isRegularFile(file) ? Files.size(file) : 0);
        out.writeInt(message.length);
        out.write(message);
        Files.createDirectories(note.getParent());
        try (RandomAccessFile saved = new RandomAccessFile(note.toFile(), "rw")) {
            saved.write(bytes.toByteArray());
            saved.setLength(bytes.size());
            saved.getFD().sync();
        }
    }

    /** Cuts off the noted message if the file ends with only a part of it, and says whether it has. */
    boolean mend() throws IOException {
        if (!Files.exists(note)) {
            return false;
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(note)))) {
            Path file = Path.of(in.readUTF());
            long start = in.readLong();
            int length = in.readInt();
            return Files.isRegularFile(file) && cut(file, start, length, in.readAllBytes());
        } catch (EOFException tornItself) {
            return false;
        }
    }

    private boolean cut(Path file, long start, int length, byte[] message) throws IOException {
        long written = Files.size(file) - start;
        if (message.length != length || written <= 0 || written > length) {
            return false;
        }
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] tail = new byte[(int) written];
            out.seek(start);
            out.readFully(tail);
            // After a power cut, a file may have its new length and zeros in place of the bytes.
            if (Arrays.equals(tail, message)
                    || !IntStream.range(0, tail.length).allMatch(i -> tail[i] == message[i] || tail[i] == 0)) {
                return false;
            }
            out.setLength(start);
            out.getFD().sync();
        }
        LOG.info(
                "{}: a message was written to {} only in part; that is cut off, and it will be written again",
                sink,
                file);
        return true;
    }

    /** The note holds a caller's data, so it does not outlast the sink. */
    void discard() throws IOException {
        Files.deleteIfExists(note);
    }
}
