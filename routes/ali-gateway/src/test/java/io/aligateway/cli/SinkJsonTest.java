package io.aligateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.fixture.Screens;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The command line on what a sink has written. */
class SinkJsonTest extends ConfiguredGateway {

    @Test
    void theGatewaysKeysAreKeptWhereTheFormatHasAPlaceAndToldOfWhereItHasNone() throws IOException {
        start("sinks: [{name: file, to: \"file:.?fileName=calls.jsonl&fileExist=Append\"}]");
        send(Screens.call(1), Screens.call(1).replace("     26", "     90"));
        List<String> lines = lines("calls.jsonl", 2);
        String file = folder.resolve("calls.jsonl").toString();
        Map<String, Object> rebid = Trees.read(lines.get(1));
        List<String> values = Stream.of("id", "feed", "receivedAt", "callId")
                .map(key -> rebid.get(key).toString())
                .toList();

        assertThat(Run.of("convert", "--to", "json", file).text().lines()).isEqualTo(lines);
        assertThat(Run.of("decode", file).text().lines()).isEqualTo(lines);
        assertThat(Run.of("convert", "--to", "geojson", file).text()).contains(lines);
        assertThat(Run.of("convert", "--to", "csv", file)
                        .text()
                        .lines()
                        .toList()
                        .get(2))
                .contains(values);
        assertThat(Run.of("convert", "--to", "oregon", file).err()).contains("callId: value-has-no-place");
    }
}
