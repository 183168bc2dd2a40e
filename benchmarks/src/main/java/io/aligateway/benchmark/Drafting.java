package io.aligateway.benchmark;

import io.aligateway.draft.LayoutDraft;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** How long a draft of a layout takes. It is measured once, with no warming up, since the command runs only once too. */
final class Drafting {

    private static final int SCREENS = 10_000;
    private static final double LIMIT_SECONDS = 10;

    private Drafting() {}

    static void run() throws IOException {
        ByteArrayOutputStream capture = new ByteArrayOutputStream();
        Spills.of(1, SCREENS).get(0).forEach(capture::writeBytes);
        long start = System.nanoTime();
        LayoutDraft draft = LayoutDraft.of(new ByteArrayInputStream(capture.toByteArray()), "draft");
        double seconds = (System.nanoTime() - start) / 1e9;
        if (draft.fitting() < SCREENS * 0.9) {
            throw new IllegalStateException("the draft fits only " + draft.fitting() + " screens");
        }
        Figures.atMost(
                1, "Drafting a layout from 10,000 screens, against the time allowed", "s", seconds, LIMIT_SECONDS);
    }
}
