package io.aligateway.console.api;

import static java.util.Objects.requireNonNullElse;

import io.aligateway.database.Change;
import io.aligateway.database.Database;
import io.aligateway.database.StoredRecord;
import io.aligateway.drawing.PhoneNumbers;
import io.aligateway.gateway.Gateway;
import io.aligateway.tree.Trees;
import java.util.Comparator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The static records. */
@RestController
class RecordsApi {

    private final Database database;
    private final Auditor auditor;

    RecordsApi(Gateway gateway, Auditor auditor) {
        this.database = gateway.database();
        this.auditor = auditor;
    }

    @GetMapping("/api/records/{number}")
    Map<String, Object> show(@PathVariable("number") String typed) {
        String number = PhoneNumbers.require(typed);
        auditor.note("lookup", number);
        return database.directory()
                .find(number)
                .map(StoredRecord::toTree)
                .orElseThrow(() -> new NoSuchElementException("there is no record of this number"));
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
