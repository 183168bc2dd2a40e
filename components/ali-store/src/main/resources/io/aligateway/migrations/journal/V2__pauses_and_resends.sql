-- The parts that an admin has paused.
CREATE TABLE pause (
    role  TEXT NOT NULL,
    name  TEXT NOT NULL,
    who   TEXT NOT NULL,
    since TEXT NOT NULL,
    PRIMARY KEY (role, name)
);

-- Past events that a reader is to get again: those up to last_seq that were received from since until before until, and
-- that belong to call_id if there is one. They go in the order of their times; at_time and at_seq are the last one's.
CREATE TABLE resend (
    seq      INTEGER PRIMARY KEY AUTOINCREMENT,
    reader   TEXT    NOT NULL,
    since    TEXT    NOT NULL,
    until    TEXT    NOT NULL,
    call_id  TEXT,
    last_seq INTEGER NOT NULL,
    who      TEXT    NOT NULL,
    total    INTEGER NOT NULL,
    done     INTEGER NOT NULL DEFAULT 0,
    at_time  TEXT    NOT NULL,
    at_seq   INTEGER NOT NULL DEFAULT 0
);

CREATE INDEX event_by_time ON event (received_at);
CREATE INDEX event_of_state ON event (source) WHERE kind = 'link';
CREATE INDEX error_by_source ON error (source, source_type);
