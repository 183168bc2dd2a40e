package io.aligateway.workbench;

import io.aligateway.feed.Feed;
import io.aligateway.feed.Received;
import io.aligateway.journal.Journal;
import io.aligateway.journal.StoredFrame;
import io.aligateway.link.Damage;
import io.aligateway.link.Frame;
import io.aligateway.model.Rejection;
import io.aligateway.screen.SpillDecoder;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a feed has received lately, put together again as a capture of it would be. */
public final class FeedSample {

    private static final int FRAMES = 200;

    private FeedSample() {}

    /** The last frames, whatever the feed's layout made of them. */
    public static byte[] recent(Journal journal, Feed feed) {
        return capture(frames(journal, feed).toList());
    }

    /**
     * A rejected frame, then the recent ones that the feed's layout rejects too. After a change of layout, the others would
     * outnumber them.
     */
    public static byte[] rejected(Journal journal, Feed feed, StoredFrame first) {
        SpillDecoder decoder = feed.decoder();
        List<Frame> rejected = frames(journal, feed)
                .filter(frame -> decoder.decode(frame) instanceof Rejection)
                .toList();
        // Noise is cut anywhere, so it makes sense only in its order.
        boolean inPlace = first.frame().damage() != null && rejected.contains(first.frame());
        return capture(
                inPlace
                        ? rejected
                        : Stream.concat(
                                        Stream.of(first.frame()),
                                        rejected.stream().filter(Predicate.not(first.frame()::equals)))
                                .toList());
    }

    private static Stream<Frame> frames(Journal journal, Feed feed) {
        return journal.recentFrames(feed.name(), FRAMES).stream()
                .filter(stored -> stored.json() == null && !Received.isXml(stored.frame()))
                .map(StoredFrame::frame);
    }

    /** Plain text is noise to a feed whose layout has no call records. It counts where there is more of it than of frames. */
    private static byte[] capture(List<Frame> frames) {
        ByteArrayOutputStream framed = new ByteArrayOutputStream();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (Frame frame : frames) {
            byte[] bytes = frame.bytes();
            if (frame.damage() == null && frame.isDelimited()) {
                framed.writeBytes(bytes);
            } else if (frame.damage() == null || frame.damage() == Damage.NOISE) {
                plain.writeBytes(bytes);
                boolean unclosed = frame.damage() == null && bytes.length > 0 && bytes[bytes.length - 1] >= ' ';
                plain.writeBytes(unclosed ? new byte[] {'\r', '\n'} : new byte[0]);
            }
        }
        return (framed.size() >= plain.size() ? framed : plain).toByteArray();
    }
}
