package io.aligateway.console.api;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.carrier.Correction;
import io.aligateway.database.Change;
import io.aligateway.database.Database;
import io.aligateway.database.RecordQuery;
import io.aligateway.database.RecordSearch;
import io.aligateway.database.Refusal;
import io.aligateway.database.StoredRecord;
import io.aligateway.gateway.Gateway;
import io.aligateway.meaning.PhoneNumbers;
import io.aligateway.request.Request;
import io.aligateway.sql.Timestamps;
import io.aligateway.tree.Trees;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The static records. */
@RestController
class RecordsApi {

    private final Gateway gateway;
    private final Database database;
    private final Auditor auditor;

    RecordsApi(Gateway gateway, Auditor auditor) {
        this.gateway = gateway;
        this.database = gateway.database();
        this.auditor = auditor;
    }

    @GetMapping("/api/records")
    Map<String, Object> search(@RequestParam Map<String, String> parameters) {
        Request asked = new Request(parameters).allowing("q", "name", "address", "esn", "company", "after", "limit");
        RecordQuery query = new RecordQuery(
                asked.text("q"), asked.text("name"), asked.text("address"), asked.text("esn"), asked.text("company"));
        Paging paging = Paging.of(parameters);
        RecordSearch.Result found = database.recordSearch()
                .find(
                        query,
                        paging.after() == null ? "" : String.format(Locale.ROOT, "%010d", paging.after(0)),
                        paging.wanted());
        auditor.note("search-records", query.inWords());
        Map<String, Object> page =
                paging.page(found.records().stream().map(StoredRecord::toTree).toList(), "number");
        page.putAll(Trees.of("unsearched", found.unsearched() == 0 ? null : found.unsearched()));
        return page;
    }

    /** The body has the new values by their paths, and may have the {@code updatedAt} of the record that the admin has seen. */
    @PostMapping("/api/records/{number}/correct")
    Map<String, Object> correct(@PathVariable("number") String typed, HttpServletRequest http, Principal user)
            throws IOException {
        String number = PhoneNumbers.require(typed);
        Map<String, String> values = new LinkedHashMap<>();
        flatten("", Requests.values(http), values);
        String seen = values.remove("updatedAt");
        Correction correction = new Correction(values);
        StoredRecord stored = find(number);
        if (seen != null && !seen.equals(Timestamps.text(stored.updatedAt()))) {
            throw new ConflictException(Refusal.RECORD_CHANGED.cause());
        }
        correction.apply(stored, database, gateway.plan()::carrier, user.getName());
        auditor.note("correct", number + ": " + correction.inWords());
        return find(number).toTree();
    }

    private static void flatten(String prefix, Map<?, ?> tree, Map<String, String> values) {
        tree.forEach((key, value) -> {
            if (value instanceof Map<?, ?> group) {
                flatten(prefix + key + ".", group, values);
            } else if (value instanceof String || value instanceof Number) {
                values.put(prefix + key, value instanceof String text ? text : Trees.write(value));
            } else {
                throw new IllegalArgumentException("'" + prefix + key + "' must be a text or a number");
            }
        });
    }

    private StoredRecord find(String number) {
        return database.directory()
                .find(number)
                .orElseThrow(() -> new NoSuchElementException("there is no record of this number"));
    }

    @GetMapping("/api/records/{number}")
    Map<String, Object> show(@PathVariable("number") String typed) {
        String number = PhoneNumbers.require(typed);
        auditor.note("lookup", number);
        return find(number).toTree();
    }

    @GetMapping("/api/records/{number}/history")
    Map<String, Object> history(@PathVariable("number") String typed, @RequestParam Map<String, String> query) {
        String number = PhoneNumbers.require(typed);
        Paging paging = Paging.of(query);
        long before = paging.after(Long.MAX_VALUE);
        auditor.note("lookup-history", number);
        return paging.page(
                database.history().of(number).stream()
                        .filter(change -> change.seq() < before)
                        .sorted(Comparator.comparing(Change::seq).reversed())
                        .limit(paging.wanted())
                        .map(change -> {
                            Map<String, Object> tree =
                                    Trees.read(change.toEvent().json());
                            tree.put("change", change.seq());
                            return tree;
                        })
                        .toList(),
                "change");
    }

    @GetMapping("/api/stranded")
    Map<String, Object> stranded(@RequestParam Map<String, String> query) {
        Paging paging = Paging.of(query);
        auditor.noteWatching("lookup-stranded", "");
        return paging.page(
                database.directory().stranded(requireNonNullElse(paging.after(), ""), paging.wanted()).stream()
                        .map(StoredRecord::toTree)
                        .toList(),
                "number");
    }
}
