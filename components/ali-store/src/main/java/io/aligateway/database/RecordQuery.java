package io.aligateway.database;

import io.aligateway.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What records are searched by. A record must match every part that is given.
 *
 * @param anywhere words that may each be in the name or in the address
 */
public record RecordQuery(
        @Nullable String anywhere,
        @Nullable String name,
        @Nullable String address,
        @Nullable String esn,
        @Nullable String company) {
    /** For each thing that is asked for, the terms of which a record must have one. */
    List<List<SearchWords.Term>> terms() {
        List<List<SearchWords.Term>> terms = new ArrayList<>();
        terms.addAll(SearchWords.asked(anywhere, SearchWords.NAME, SearchWords.ADDRESS));
        terms.addAll(SearchWords.asked(name, SearchWords.NAME));
        terms.addAll(SearchWords.asked(address, SearchWords.ADDRESS));
        SearchWords.code(SearchWords.ESN, esn).ifPresent(word -> terms.add(List.of(new SearchWords.Term(word, false))));
        SearchWords.code(SearchWords.COMPANY, company)
                .ifPresent(word -> terms.add(List.of(new SearchWords.Term(word, false))));
        if (terms.isEmpty()) {
            throw new IllegalArgumentException("give a name, an address, an ESN or a company id to search by");
        }
        return terms;
    }

    /** For the audit. */
    public String inWords() {
        return Trees.of("q", anywhere, "name", name, "address", address, "esn", esn, "company", company)
                .entrySet()
                .stream()
                .map(part -> part.getKey() + "=" + part.getValue())
                .collect(Collectors.joining(" "));
    }
}
