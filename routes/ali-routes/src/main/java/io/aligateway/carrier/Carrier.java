package io.aligateway.carrier;

import io.aligateway.database.CarrierFile;
import io.aligateway.model.Rejection;
import io.aligateway.nena.FileLayout;
import io.aligateway.nena.FileSurvey;
import io.aligateway.part.Claim;
import io.aligateway.part.Fingerprint;
import io.aligateway.part.Part;
import io.aligateway.part.PartContext;
import io.aligateway.part.PartId;
import io.aligateway.part.Role;
import io.aligateway.part.Settings;
import io.aligateway.rules.Rules;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sender of NENA files.
 *
 * @param companyIds those that its records may carry; empty for any
 * @param quiet how long a file that does not end with a trailer must stay unchanged before it is taken
 * @param holdsOnGap whether a gap in the cycle counter holds a file, or only warns
 * @param requiresTrailer whether a file with no trailer is held, even if it has no header either
 * @param authorizedKeys the public keys with which it may upload; null if it may not
 * @param remote its own server; null if it has none
 */
public record Carrier(
        String name,
        Set<String> companyIds,
        Path inbox,
        Path outbox,
        FileLayout layout,
        Rules rules,
        Duration quiet,
        boolean holdsOnGap,
        boolean requiresTrailer,
        @Nullable Path authorizedKeys,
        @Nullable Remote remote,
        Fingerprint fingerprint)
        implements Settings {

    /** The gateway's own files of replayed records start with this, and may well repeat each other. */
    public static final String REPLAY_PREFIX = CarrierFile.REPLAY_PREFIX;

    /** Faults that a stalled copy shows. Such a file stays where it is, since the rest of it may still arrive. */
    public static final Set<String> MAY_GROW =
            Set.of("missing-trailer", "record-cut-off", "empty-file", "bad-compression");

    /** Takes over the stream. The gateway's own files of replayed records have no trailer, and need none. */
    FileSurvey survey(String fileName, InputStream file) throws IOException {
        FileSurvey survey = FileSurvey.of(file, layout);
        if (!requiresTrailer || survey.sealed() || survey.fault() != null || fileName.startsWith(REPLAY_PREFIX)) {
            return survey;
        }
        return new FileSurvey(
                survey.header(),
                survey.records(),
                false,
                new Rejection(
                        "missing-trailer",
                        "the file has no trailer, which this carrier's files must have: it may be cut off",
                        0,
                        null));
    }

    /** Whether a file is one that would be held as cut off. One that is gone is not. */
    public boolean isCutOff(Path file) throws IOException {
        try {
            Rejection fault = Files.isRegularFile(file)
                    ? survey(FileNames.of(file), Files.newInputStream(file)).fault()
                    : null;
            return fault != null && MAY_GROW.contains(fault.code());
        } catch (NoSuchFileException taken) {
            return false;
        }
    }

    @Override
    public PartId id() {
        return new PartId(Role.CARRIER, name);
    }

    @Override
    public List<Claim> claims() {
        return List.of(Claim.folder(inbox), Claim.folder(outbox));
    }

    @Override
    public Part<?> newPart(PartContext context) {
        return new CarrierPart(this, context);
    }

    /** The Camel endpoints from which its files are fetched, and to which their return files are sent. */
    public record Remote(String pollUri, String returnUri, boolean absoluteReturns) {
        /** The URIs may hold a secret. */
        @Override
        public String toString() {
            return "Remote";
        }
    }
}
