package io.aligateway.carrier;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.UUID;

/** Puts a file that has come over the network into an inbox. */
public final class Deposit {

    private Deposit() {}

    /** Returns once the file is durable. If one of its name still waits there, a number is added to the name. */
    public static void into(Path inbox, String name, DurableFiles.Content content) throws IOException {
        Path unfinished = inbox.resolve("." + UUID.randomUUID() + ".unfinished");
        try {
            DurableFiles.stage(unfinished, content);
            // An inbox goes by this time, and the file system's own is too coarse for files that follow each other at
            // once.
            Files.setLastModifiedTime(unfinished, FileTime.from(Instant.now()));
            synchronized (Deposit.class) {
                Path target = inbox.resolve(name);
                for (int copy = 2; Files.exists(target, LinkOption.NOFOLLOW_LINKS); copy++) {
                    target = inbox.resolve(name + "." + copy);
                }
                DurableFiles.publish(unfinished, target);
            }
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    /** Whether a name says that its file is still being written. */
    public static boolean isUnfinished(String name) {
        return Inbox.UNFINISHED.matcher(name).matches();
    }
}
