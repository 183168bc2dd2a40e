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
    /** Whether a new file takes the place of the one of its name that is still in the inbox. */
    private interface Succession {
        boolean replaces(Path waiting) throws IOException;
    }

    private Deposit() {}

    /** Returns once the file is durable. If one of its name still waits there, a number is added to the name. */
    public static void into(Path inbox, String name, DurableFiles.Content content) throws IOException {
        into(inbox, name, content, waiting -> false);
    }

    /**
     * As the other {@code into}, for a carrier's own file. It takes the place of one of its name that is cut off, so that the name's report
     * tells of the whole one.
     *
     * @return where it is now
     */
    public static Path into(Carrier carrier, String name, DurableFiles.Content content) throws IOException {
        return into(carrier.inbox(), FileNames.local(name), content, carrier::isCutOff);
    }

    private static Path into(Path inbox, String name, DurableFiles.Content content, Succession succession)
            throws IOException {
        Path unfinished = inbox.resolve("." + UUID.randomUUID() + ".unfinished");
        try {
            DurableFiles.stage(unfinished, content);
            // An inbox goes by this time, and the file system's own is too coarse for files that follow each other at
            // once.
            Files.setLastModifiedTime(unfinished, FileTime.from(Instant.now()));
            synchronized (Deposit.class) {
                Path target = inbox.resolve(name);
                for (int copy = 2;
                        Files.exists(target, LinkOption.NOFOLLOW_LINKS) && !succession.replaces(target);
                        copy++) {
                    target = inbox.resolve(name + "." + copy);
                }
                DurableFiles.publish(unfinished, target);
                return target;
            }
        } finally {
            Files.deleteIfExists(unfinished);
        }
    }

    static synchronized void removeUnlessReplaced(Drop drop) throws IOException {
        if (drop.isCurrent()) {
            Files.delete(drop.path());
        }
    }
}
