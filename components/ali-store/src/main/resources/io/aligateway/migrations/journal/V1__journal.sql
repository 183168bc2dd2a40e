-- Every run of bytes that a feed delivered, as it came. AUTOINCREMENT keeps a removed row's seq from being used
-- again behind a cursor. Times are UTC, as 2026-05-14T13:07:22.000Z.
CREATE TABLE frame (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    id          TEXT    NOT NULL,
    feed        TEXT    NOT NULL,
    received_at TEXT    NOT NULL,
    peer        TEXT    NOT NULL,
    byte_offset INTEGER NOT NULL,
    raw         BLOB    NOT NULL,
    damage      TEXT,
    cause       TEXT
);
CREATE INDEX frame_by_feed ON frame (feed, seq);

-- What the frames were decoded to, in the order in which every reader gets it.
CREATE TABLE event (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    id          TEXT NOT NULL,
    source      TEXT NOT NULL,
    received_at TEXT NOT NULL,
    kind        TEXT NOT NULL,
    frame_seq   INTEGER,
    json        TEXT NOT NULL
);

-- The last seq that each reader of frame or event has finished with.
CREATE TABLE cursor (
    name TEXT PRIMARY KEY,
    seq  INTEGER NOT NULL
);

-- The error channel. origin is the sender's address for a feed, and the archived file for a carrier.
CREATE TABLE error (
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    id          TEXT    NOT NULL UNIQUE,
    occurred_at TEXT    NOT NULL,
    source_type TEXT    NOT NULL,
    source      TEXT    NOT NULL,
    origin      TEXT    NOT NULL,
    code        TEXT    NOT NULL,
    message     TEXT    NOT NULL,
    byte_offset INTEGER NOT NULL,
    record      INTEGER,
    raw         BLOB    NOT NULL
);
