package io.aligateway.database;

import java.util.List;
import java.util.Objects;

/**
 * Records of one file that are applied in one transaction.
 *
 * @param last whether the file ends with them
 * @param guided whether their addresses were checked against a street guide
 */
public record Batch(List<Submission> records, boolean last, boolean guided) {

    /** The file's checkpoint once this batch is applied. */
    public long checkpointAfter(long before) {
        return records.isEmpty() ? before : records.get(records.size() - 1).record();
    }

    List<String> numbers() {
        return records.stream()
                .map(Submission::order)
                .filter(Objects::nonNull)
                .map(Submission.Order::number)
                .toList();
    }
}
