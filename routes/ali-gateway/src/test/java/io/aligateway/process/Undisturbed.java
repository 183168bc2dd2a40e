package io.aligateway.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.aligateway.config.Configuration;
import io.aligateway.fixture.Tables;
import io.aligateway.gateway.Gateway;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A gateway in this process that gets the same files as the victims, and no harm. */
final class Undisturbed implements AutoCloseable {

    private static final String RECORDS =
            "SELECT number, company_id, house_number, street, customer_name, file_record, CASE WHEN unlocked_at IS NULL THEN 'locked' END FROM ali_record ORDER BY number";
    private static final String COUNTS =
            "SELECT (SELECT COUNT(*) FROM carrier_file WHERE reported_at IS NOT NULL), (SELECT COUNT(*) FROM carrier_file), (SELECT COUNT(*) FROM ali_record_history), (SELECT COUNT(*) FROM carrier_file_rejection)";

    private final Path folder;
    private final Gateway gateway;
    private final Tables tables;
    private int files;

    Undisturbed(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        Path configuration = Files.writeString(folder.resolve("gateway.yaml"), "carriers: [{name: sample}]");
        gateway = Gateway.start(Configuration.read(configuration, Map.of()).plan());
        tables = Tables.in(folder.resolve("data/ali.db"));
    }

    /** Puts the file into its own inbox and into those under these folders, and returns its name. */
    String drop(byte[] content, Path... others) throws IOException {
        String name = "day-%03d.dat".formatted(++files);
        for (Path owner : Stream.concat(Stream.of(others), Stream.of(folder)).toList()) {
            Files.move(
                    Files.write(owner.resolve(name), content),
                    owner.resolve("sample/in").resolve(name));
        }
        return name;
    }

    /** Waits until every file is reported on in both, and holds that their records are the same. */
    void expectSameAs(Tables other) {
        tables.expect("SELECT COUNT(reported_at) FROM carrier_file", "" + files);
        other.expect(COUNTS, tables.rows(COUNTS).get(0));
        assertThat(other.rows(RECORDS)).isNotEmpty().isEqualTo(tables.rows(RECORDS));
    }

    @Override
    public void close() {
        gateway.close();
    }
}
