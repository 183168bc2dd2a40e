package io.aligateway.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.aligateway.carrier.Carrier;
import io.aligateway.carrier.Returns;
import io.aligateway.database.CarrierFile;
import io.aligateway.database.RejectedRecord;
import io.aligateway.gateway.Gateway;
import io.aligateway.journal.ErrorEntry;
import io.aligateway.replay.Replay;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Carriers' files. */
@RestController
class FilesApi {

    static final String DOWNLOAD = "{part:original|errors|report\\.txt|report\\.json}";

    private final Gateway gateway;
    private final Api.ConfigurationFile configuration;
    private final Auditor auditor;

    FilesApi(Gateway gateway, Api.ConfigurationFile configuration, Auditor auditor) {
        this.configuration = configuration;
        this.gateway = gateway;
        this.auditor = auditor;
    }

    @GetMapping("/api/files")
    Map<String, Object> list(@RequestParam Map<String, String> query) {
        Paging paging = Paging.of(query);
        return paging.page(
                gateway.database().fileViews().newest(query.get("carrier"), paging.after(), paging.wanted()).stream()
                        .map(this::summary)
                        .toList(),
                "id");
    }

    @GetMapping("/api/files/{id}")
    Map<String, Object> show(@PathVariable("id") String id) {
        CarrierFile file = find(id);
        Map<String, Object> tree = summary(file);
        tree.putAll(Trees.of(
                "functions",
                gateway.database().files().applied(file),
                "codes",
                gateway.database().files().rejected(file),
                "unchecked",
                file.unchecked(),
                "releasable",
                file.hold() == null ? null : obstacleToReleasing(file).isEmpty(),
                "successor",
                successorOf(file).map(this::summary).orElse(null),
                "downloads",
                Stream.of("original", "errors", "report.txt", "report.json")
                        .filter(part -> Files.exists(path(file, part)))
                        .toList()));
        return tree;
    }

    /** One at a time, so that two clicks cannot put the file into its inbox twice. */
    @PostMapping("/api/files/{id}/release")
    synchronized Map<String, Object> release(@PathVariable("id") String id) throws IOException {
        CarrierFile file = find(id);
        String obstacle = obstacleToReleasing(file).orElse(null);
        if (obstacle == null) {
            obstacle = new Replay(configuration.read(), gateway.journal())
                    .of(List.of(errorOf(file).orElseThrow()))
                    .get(0)
                    .obstacle();
        }
        if (obstacle != null) {
            throw new ConflictException(obstacle);
        }
        auditor.note("release", file.archive());
        return show(id);
    }

    private Optional<String> obstacleToReleasing(CarrierFile file) {
        CarrierFile.Hold hold = file.hold();
        if (hold == null) {
            return Optional.of("the file is not held");
        }
        if (!hold.code().equals(Replay.CYCLE_GAP)) {
            return Optional.of(
                    "only a file that is held for a gap in its cycle counter can be released; have the carrier send this one again");
        }
        if (successorOf(file)
                        .filter(later -> later.sha256().equals(file.sha256()))
                        .isPresent()
                || isReleased(file)) {
            return Optional.of("the file has been released, or sent again, already");
        }
        return gateway.journal().errors().isOpen(file.id())
                ? Optional.empty()
                : Optional.of(
                        "its error has been dismissed, or is in another gateway's journal; have the carrier send the file again");
    }

    private Optional<ErrorEntry> errorOf(CarrierFile file) {
        return gateway.journal().errors().withId(file.id());
    }

    private boolean isReleased(CarrierFile file) {
        return errorOf(file)
                .filter(entry -> "replayed".equals(entry.resolution()))
                .isPresent();
    }

    /** A file that is released waits for its own copy, and is not replaced by another of its name. */
    private Optional<CarrierFile> successorOf(CarrierFile file) {
        return file.hold() == null
                ? Optional.empty()
                : gateway.database()
                        .fileViews()
                        .successorOf(file)
                        .filter(later -> later.sha256().equals(file.sha256())
                                || Carrier.MAY_GROW.contains(
                                        requireNonNull(file.hold()).code()));
    }

    /** Says more than the status, which is {@code applied} for any file that was read to its end. */
    private String resultOf(CarrierFile file, long applied) {
        if (file.hold() != null) {
            Optional<CarrierFile> later = successorOf(file);
            return isReleased(file)
                            || later.filter(copy -> copy.name().startsWith(Carrier.REPLAY_PREFIX))
                                    .isPresent()
                    ? "released"
                    : later.isPresent() ? "sent-again" : "held";
        }
        if (file.finishedAt() == null) {
            return "loading";
        }
        return applied == 0 ? "nothing-applied" : applied < file.records() ? "partly-applied" : "applied";
    }

    @GetMapping("/api/files/{id}/rejections")
    Map<String, Object> rejections(@PathVariable("id") String id, @RequestParam Map<String, String> query) {
        Paging paging = Paging.of(query);
        CarrierFile file = find(id);
        auditor.noteWatching("view-rejections", file.archive());
        return paging.page(
                gateway.database().files().rejections(file, paging.after(0), paging.wanted()).stream()
                        .map(RejectedRecord::toTree)
                        .toList(),
                "record");
    }

    @GetMapping("/api/files/{id}/" + DOWNLOAD)
    ResponseEntity<Resource> download(@PathVariable("id") String id, @PathVariable("part") String part) {
        CarrierFile file = find(id);
        if (!Files.exists(path(file, part))) {
            throw new NoSuchElementException("that file is not written yet, or retention has removed it");
        }
        auditor.note("download", file.archive() + " (" + part + ")");
        String name = part.equals("original") ? file.name() : Returns.nameOf(file, "." + part);
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(name, UTF_8)
                                .build()
                                .toString())
                .body(new FileSystemResource(path(file, part)));
    }

    private Path path(CarrierFile file, String part) {
        return part.equals("original")
                ? gateway.plan().archive().resolve(file.archive())
                : Returns.kept(gateway.plan().shared(), file, "." + part);
    }

    private CarrierFile find(String id) {
        return gateway.database()
                .fileViews()
                .find(id)
                .orElseThrow(() -> new NoSuchElementException("there is no such file"));
    }

    private Map<String, Object> summary(CarrierFile file) {
        long applied = gateway.database().files().applied(file).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        long rejected = file.finishedAt() != null
                ? file.records() - applied
                : gateway.database().files().rejected(file).values().stream()
                        .mapToLong(Long::longValue)
                        .sum();
        CarrierFile.Hold hold = file.hold();
        return Trees.of(
                "id",
                file.id(),
                "file",
                file.name(),
                "carrier",
                file.carrier(),
                "status",
                file.status(),
                "result",
                resultOf(file, applied),
                "code",
                hold == null ? null : hold.code(),
                "message",
                hold == null ? file.warning() : hold.message(),
                "receivedAt",
                Timestamps.text(file.receivedAt()),
                "cycleCounter",
                file.cycleCounter(),
                "received",
                file.records(),
                "applied",
                applied,
                "rejected",
                rejected);
    }
}
