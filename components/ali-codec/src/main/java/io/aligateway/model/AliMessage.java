package io.aligateway.model;

import java.util.List;

/** Anything read from a feed or a file. Input that cannot be read is a message too: a {@link Rejection}. */
public sealed interface AliMessage
        permits AliRecord, Heartbeat, Erase, NotFound, NoScreen, FileHeader, FileTrailer, Rejection {

    Kind kind();

    /** What was doubtful or unreadable in a message that could still be delivered. */
    default List<Finding> findings() {
        return List.of();
    }

    /** Whether the message is a rejection or has a finding of severity error. */
    default boolean hasErrors() {
        for (Finding finding : findings()) {
            if (finding.severity() == Severity.ERROR) {
                return true;
            }
        }
        return kind() == Kind.REJECTED;
    }
}
