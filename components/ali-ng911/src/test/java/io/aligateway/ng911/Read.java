package io.aligateway.ng911;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Pidf;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Field;
import io.aligateway.model.Finding;
import io.aligateway.model.MessageReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads documents as a user of the library does. */
final class Read {

    private Read() {}

    static List<AliMessage> all(byte[] file) {
        try (MessageReader reader = new PidfLoReader(new ByteArrayInputStream(file))) {
            return reader.readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static AliMessage one(String document) {
        List<AliMessage> messages = all(document.getBytes(UTF_8));
        assertThat(messages).hasSize(1);
        return messages.get(0);
    }

    /** Of a document with this content. */
    static AliRecord record(String content) {
        AliMessage message = one(Pidf.presence(content));
        assertThat(message).isInstanceOf(AliRecord.class);
        return (AliRecord) message;
    }

    /** Joined by bars, with nothing for a value that is absent. */
    static String fields(AliRecord record, Field... fields) {
        return Stream.of(fields)
                .map(field -> requireNonNullElse(record.get(field), ""))
                .collect(Collectors.joining("|"));
    }

    static List<String> codes(AliRecord record) {
        return record.findings().stream().map(Finding::code).toList();
    }
}
