package io.aligateway.output;

import io.aligateway.column.Form;
import io.aligateway.json.Delivery;
import io.aligateway.model.AliMessage;
import io.aligateway.model.AliRecord;
import io.aligateway.model.Finding;
import io.aligateway.tree.Csv;
import io.aligateway.tree.Trees;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A header row, and a row for each message. If the first comes from a gateway, the gateway's keys follow the message's columns. */
final class CsvRows implements TreeWriter {

    private final OutputStream out;
    private List<String> columns = List.of();

    CsvRows(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(AliMessage message, Map<String, Object> delivery, Consumer<Finding> findings) throws IOException {
        start(!delivery.isEmpty());
        delivery.forEach((key, value) -> {
            if (!columns.contains(key)) {
                findings.accept(Form.noPlace(key, String.valueOf(value)));
            }
        });
        Map<String, Object> tree = Delivery.tree(message, delivery);
        out.write(Csv.row(columns.stream()
                .map(path -> path.equals("extra") ? extra(message) : Trees.at(tree, path))
                .toList()));
    }

    private static @Nullable Map<String, String> extra(AliMessage message) {
        Map<String, String> extra = new LinkedHashMap<>();
        if (message instanceof AliRecord record) {
            extra.putAll(record.extra());
            Csv.WITHOUT_COLUMN.forEach(field ->
                    extra.compute(field.path(), (path, own) -> record.get(field) == null ? own : record.get(field)));
        }
        return extra.isEmpty() ? null : extra;
    }

    @Override
    public void finish() throws IOException {
        start(false);
    }

    private void start(boolean delivered) throws IOException {
        if (columns.isEmpty()) {
            columns = delivered
                    ? Stream.concat(Csv.COLUMNS.stream(), Delivery.KEYS.stream())
                            .toList()
                    : Csv.COLUMNS;
            out.write(Csv.row(columns));
        }
    }
}
