package io.aligateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.aligateway.carrier.Carrier;
import io.aligateway.feed.Feed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {

    @TempDir
    private Path folder;

    @Test
    void anEmptyFileRunsOnLoopbackWithItsDataBesideIt() throws IOException {
        Configuration configuration = read("");

        assertThat(configuration.plan().database().sqliteFile()).isEqualTo(folder.resolve("data/ali.db"));
        assertThat(configuration.console())
                .isEqualTo(new ConsoleSettings("127.0.0.1", 8911, null, List.of(), List.of(), null, null));
    }

    @Test
    void theShippedFileIsValid() {
        assertThat(Configuration.read(Path.of("../../config/gateway.yaml"), Map.of())
                        .plan()
                        .feeds())
                .extracting(Feed::name)
                .containsExactly("cpe");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "windows-1252"})
    void aFileFromNotepadWithVariablesGivesTheSameSettings(String charset) throws IOException {
        String text = """
                data: ${STATE:-state} # état
                console:
                  port: ${PORT}
                  password: ${SECRET}
                carriers:
                  - name: sample
                    companyIds: [007, NO]
                    inbox: drop/in
                """.replace("\n", "\r\n");
        Path file = Files.write(
                folder.resolve("gateway.yaml"), ((charset.startsWith("UTF") ? "\uFEFF" : "") + text).getBytes(charset));

        Configuration configuration = Configuration.read(file, Map.of("PORT", "9000", "SECRET", "a: $1 #b"));

        assertThat(configuration.plan().data()).isEqualTo(folder.resolve("state"));
        assertThat(configuration.console())
                .isEqualTo(new ConsoleSettings("127.0.0.1", 9000, "a: $1 #b", List.of(), List.of(), null, null));
        assertThat(configuration.plan().carriers())
                .extracting(Carrier::companyIds, Carrier::inbox, Carrier::outbox)
                .containsExactly(tuple(Set.of("007", "NO"), folder.resolve("drop/in"), folder.resolve("sample/out")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "data: x;database: {url: jdbc:mysql://h/ali}|line 2: the database must be SQLite or PostgreSQL",
                "data: x;database: {user: ali}|line 2: 'url'",
                "data: x;consol:;  port: 1|line 2: unknown key 'consol'; the nearest known key is 'console'",
                "feeds:;  - name: a;    from: ali-tcp://127.0.0.1:1;    layuot: oregon|line 4: unknown key 'layuot'; the nearest known key is 'layout'",
                "feeds:;  - name: a;    from: ali-tcp://127.0.0.1:1;    layout: ohio|line 4: unknown layout 'ohio'",
                "feeds:;  - name: a|line 2: 'from' is missing",
                "feeds:;  - name: a;    from: ali-tcp://127.0.0.1|line 3: write the address as ali-tcp://HOST:PORT",
                "feeds:;  - name: a;    from: ali-tcp://127.0.0.1:1?chekByte=true|line 3: unknown option 'chekByte'; the nearest known option is 'checkByte'",
                "feeds:;  - name: a;    from: ali-tcp://127.0.0.1:1?ack=maybe|line 3: 'maybe' is no value for the option 'ack'",
                "feeds:;  - name: a;    from: pigeon:coop|line 3: there is no Camel component for 'pigeon:'",
                "carriers:;  - name: ../a|line 2: a name has at most 64 letters",
                "carriers:;  - name: a;  - name: a|line 3: the name 'a' is used twice",
                "carriers:;  - name: a;    inbox: x;    outbox: x|line 2: each inbox and each outbox needs a folder of its own",
                "console:;  port: many|line 2: 'port' must be a whole number from 0 to 65535, not 'many'",
                "console:;  password: ${UNSET}|line 2: the environment variable UNSET is not set",
                "sinks:;  - name: a;    to: log:a;    when: service == wireless|line 4: 'service == wireless' is no JSONPath",
                "sinks:;  - name: a;    to: log:a;    when: $[?(@.service == )]|line 4: '$[?(@.service == )]' is no JSONPath",
                "sinks:;  - name: a;    to: log:a;    fields:;      x: $.geo[|line 5: '$.geo[' is no JSONPath",
                "sinks:;  - name: a;    to: log:a;    format: raw;    redact: [number]|line 5: 'redact' cannot go with the format raw",
                "sinks:;  - name: a;    to: log:a;    redact: [customername]|line 4: unknown field 'customername'; the nearest known field is 'customerName'",
                "sinks:;  - name: a;    to: log:a;    format: oregon;    kinds: [link]|line 4: a message of kind link has no form in this format",
                "sinks:;  - name: a;    to: log:a;    kinds: [calls]|line 4: an item of 'kinds' must be one of",
                "sinks:;  - name: a;    to: log:a;    maxAge: 30|line 4: write a time with its unit",
                "sinks:;  - name: a;    to: ali-tcp://127.0.0.1:1|line 2: a link takes only frames",
                "sinks:;  - name: a;    to: file:out;    headers: {X-Key: a}|line 4: 'headers' belongs to a sink whose endpoint is http: or https:",
                "sinks:;  - name: a;    to: http://127.0.0.1/;    headers: {Content-Length: 1}|line 4: 'Content-Length' is no header that a sink can set",
                "sinks:;  - name: a;    to: https://127.0.0.1/;    tls: {keyStore: none.p12}|line 4: cannot read",
                "data: a;data: b|line 2: the key 'data' stands twice",
                "data: a;\tfeeds: b|line 2: not valid YAML"
            })
    void aFaultIsRefusedWithItsLine(String lines, String complaint) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n')))
                .hasMessageStartingWith(folder.resolve("gateway.yaml") + ", " + complaint);
    }

    private Configuration read(String text) throws IOException {
        return Configuration.read(Files.writeString(folder.resolve("gateway.yaml"), text), Map.of());
    }
}
