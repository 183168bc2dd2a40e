package io.aligateway.cli;

import io.aligateway.drawing.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a probe found, and what it cannot know. It quotes nothing from the line. */
record ProbeReport(String device, List<BaudTrial> trials) {

    boolean isFound() {
        return any(BaudTrial.Verdict.CLEAN);
    }

    List<String> lines() {
        Table table = new Table("Baud", "Bytes", "Verdict");
        List<String> conclusion = List.of("No setting was found. " + advice());
        for (BaudTrial trial : trials) {
            String verdict = trial.verdict().words();
            CharacterFormat format = trial.sample().format();
            if (format != null) {
                verdict += ", " + format.code();
                conclusion = setting(trial, format);
            }
            table.add(trial.baud(), String.format(Locale.ROOT, "%,d", trial.bytes()), verdict);
        }
        List<String> lines = new ArrayList<>(table.lines());
        lines.add("");
        lines.addAll(conclusion);
        return lines;
    }

    private List<String> setting(BaudTrial trial, CharacterFormat format) {
        FrameCount frames = trial.sample().frames();
        boolean checkByte = frames.checked() * 2 > frames.sound();
        List<String> lines = new ArrayList<>();
        lines.add("The line gives clean text at " + trial.baud() + " baud, with " + format.words() + ".");
        if (format == CharacterFormat.NO_PARITY) {
            lines.add("7 data bits with space parity look the same, and so can 8 data bits with parity.");
        } else if (format == CharacterFormat.MARK) {
            lines.add("7 data bits with no parity and 2 stop bits look the same.");
        }
        lines.add(framing(trial.sample(), frames));
        lines.add("Listening does not show the stop bits, or whether the sender waits for an ACK (ack=true).");
        lines.add("");
        lines.add("ali-serial:" + device + "?baud=" + trial.baud() + format.uriOptions()
                + (checkByte ? "&checkByte=true" : ""));
        return lines;
    }

    private static String framing(LineSample sample, FrameCount frames) {
        if (frames.sound() == 0) {
            return sample.isDelimited()
                    ? "No whole, valid frame came, so it is not known whether frames have a check byte."
                    : "The text came without STX and ETX.";
        }
        return frames.checked() == 0
                ? "The frames have no check byte."
                : "Frames with a matching check byte: " + frames.checked() + " of " + frames.sound() + ".";
    }

    private String advice() {
        if (any(BaudTrial.Verdict.UNKNOWN_PARITY)) {
            return "The text fits more than one parity: probe again, and place a test call.";
        }
        if (any(BaudTrial.Verdict.FAULTY)) {
            return "Text came with errors: check the cable and its ground, and probe again.";
        }
        if (any(BaudTrial.Verdict.GARBAGE)) {
            return "Probe again with more test calls, and name the speeds that are still open with --baud.";
        }
        return any(BaudTrial.Verdict.TOO_FEW)
                ? "Too few bytes came: probe again, and place a test call."
                : "Nothing came, which rules out no speed: check the cable, probe again, and place a test call.";
    }

    private boolean any(BaudTrial.Verdict verdict) {
        return trials.stream().anyMatch(trial -> trial.verdict() == verdict);
    }
}
