package io.aligateway.cli;

/** What has come at one speed, over all its turns. */
final class BaudTrial {

    /** From the least telling to the most. */
    enum Verdict {
        NOT_TRIED("not tried"),
        SILENT("nothing came"),
        TOO_FEW("too little to tell"),
        GARBAGE("garbage"),
        FAULTY("text with errors"),
        UNKNOWN_PARITY("text, but its parity is unclear"),
        CLEAN("clean text");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        String words() {
            return words;
        }
    }

    /** So many bytes without any text are garbage, even if each is a printable character. */
    static final int PLENTY = 1024;

    private final int baud;
    private long bytes;
    private int deferrals;
    private Verdict verdict = Verdict.NOT_TRIED;
    private LineSample sample = LineSample.EMPTY;

    BaudTrial(int baud) {
        this.baud = baud;
    }

    void startTurn() {
        sample = LineSample.EMPTY;
    }

    void add(byte[] more) {
        bytes += more.length;
        sample = sample.plus(more);
    }

    /** Says whether the turn spoke against this speed. A quiet turn leaves an earlier verdict standing. */
    boolean endTurn() {
        Verdict latest = judge();
        verdict = latest.compareTo(verdict) > 0 ? latest : verdict;
        return latest == Verdict.GARBAGE || latest == Verdict.FAULTY;
    }

    void defer() {
        deferrals++;
    }

    /** The verdict on the present turn so far. */
    Verdict judge() {
        if (sample.hasCleanText()) {
            return sample.format() == null ? Verdict.UNKNOWN_PARITY : Verdict.CLEAN;
        }
        if (sample.hasText()) {
            return Verdict.FAULTY;
        }
        if (sample.isGarbage() || sample.size() >= PLENTY) {
            return Verdict.GARBAGE;
        }
        return sample.size() == 0 ? Verdict.SILENT : Verdict.TOO_FEW;
    }

    int baud() {
        return baud;
    }

    long bytes() {
        return bytes;
    }

    int deferrals() {
        return deferrals;
    }

    Verdict verdict() {
        return verdict;
    }

    /** Of the latest turn. */
    LineSample sample() {
        return sample;
    }
}
