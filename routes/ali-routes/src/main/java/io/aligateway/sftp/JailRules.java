package io.aligateway.sftp;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.security.Principal;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.sshd.sftp.server.DirectoryHandle;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.SftpFileSystemAccessor;
import org.apache.sshd.sftp.server.SftpSubsystemProxy;
import org.jspecify.annotations.Nullable;

/** What a carrier may do in its jail: write, rename and remove plain files in {@code /in}, and read. */
final class JailRules implements SftpFileSystemAccessor {

    @Override
    public SeekableByteChannel openFile(
            SftpSubsystemProxy subsystem,
            @Nullable FileHandle handle,
            Path file,
            @Nullable String id,
            Set<? extends OpenOption> options,
            FileAttribute<?>... attributes)
            throws IOException {
        // With no handle, the client is setting a file's size, as scp does before it closes. That can only shorten it.
        boolean writing = options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND);
        require(
                (handle != null || Files.isRegularFile(file))
                        && !Files.isSymbolicLink(file)
                        && (Jail.isDirectlyIn(Jail.IN, file) || (!writing && Jail.isDirectlyIn(Jail.OUT, file))),
                file);
        return FileChannel.open(file, writing ? options : Set.of(StandardOpenOption.READ));
    }

    @Override
    @SuppressWarnings("StreamResourceLeak") // closed by the stream that is returned
    public DirectoryStream<Path> openDirectory(
            SftpSubsystemProxy subsystem, DirectoryHandle handle, Path folder, String id, LinkOption... options)
            throws IOException {
        require(folder.toAbsolutePath().normalize().getNameCount() <= 1, folder);
        DirectoryStream<Path> entries = Files.newDirectoryStream(folder);
        return new DirectoryStream<>() {
            @Override
            public Iterator<Path> iterator() {
                return StreamSupport.stream(entries.spliterator(), false)
                        .filter(entry -> !entry.getFileName().toString().endsWith(".unfinished"))
                        .iterator();
            }

            @Override
            public void close() throws IOException {
                entries.close();
            }
        };
    }

    @Override
    public Map<String, ?> readFileAttributes(
            SftpSubsystemProxy subsystem, Path file, String view, LinkOption... options) throws IOException {
        return Files.readAttributes(file, view, LinkOption.NOFOLLOW_LINKS);
    }

    @Override
    public void renameFile(SftpSubsystemProxy subsystem, Path from, Path to, Collection<CopyOption> options)
            throws IOException {
        require(Jail.isDirectlyIn(Jail.IN, from) && Jail.isDirectlyIn(Jail.IN, to), from);
        // Whatever is replaced here is only a staged copy: a finished upload has gone into the inbox.
        Files.move(from, to, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void removeFile(SftpSubsystemProxy subsystem, Path file, boolean folder) throws IOException {
        require(!folder && Jail.isDirectlyIn(Jail.IN, file), file);
        Files.delete(file);
    }

    @Override
    public void createDirectory(SftpSubsystemProxy subsystem, Path folder) throws IOException {
        require(false, folder);
    }

    @Override
    public void createLink(SftpSubsystemProxy subsystem, Path link, Path target, boolean symbolic) throws IOException {
        require(false, link);
    }

    @Override
    public String resolveLinkTarget(SftpSubsystemProxy subsystem, Path link) throws IOException {
        throw new AccessDeniedException(link.toString());
    }

    @Override
    public void copyFile(SftpSubsystemProxy subsystem, Path from, Path to, Collection<CopyOption> options)
            throws IOException {
        require(false, to);
    }

    // Clients set times, owners and modes after an upload, and fail if they cannot. None of them matters here.

    @Override
    public void setFileAttribute(
            SftpSubsystemProxy subsystem, Path file, String view, String name, Object value, LinkOption... options) {}

    @Override
    public void setFileOwner(SftpSubsystemProxy subsystem, Path file, Principal owner, LinkOption... options) {}

    @Override
    public void setGroupOwner(SftpSubsystemProxy subsystem, Path file, Principal group, LinkOption... options) {}

    @Override
    public void setFilePermissions(
            SftpSubsystemProxy subsystem, Path file, Set<PosixFilePermission> permissions, LinkOption... options) {}

    @Override
    public void setFileAccessControl(
            SftpSubsystemProxy subsystem, Path file, List<AclEntry> entries, LinkOption... options) {}

    private static void require(boolean allowed, Path path) throws AccessDeniedException {
        if (!allowed) {
            throw new AccessDeniedException(path.toString());
        }
    }
}
