package io.aligateway.database;

import java.util.List;

/**
 * Records of one file that are applied in one transaction.
 *
 * @param last whether the file ends with them
 * @param guided whether their addresses were checked against a street guide
 */
public record Batch(List<Submission> records, boolean last, boolean guided) {}
