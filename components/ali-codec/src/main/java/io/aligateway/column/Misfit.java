package io.aligateway.column;

/**
 * Why a line does not fit its row. The cause never quotes the line, so it is safe to log.
 *
 * @param column counted from 1
 */
public record Misfit(int column, String cause) {}
